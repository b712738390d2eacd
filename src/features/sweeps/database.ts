/** The stored form of sweeps, as in `docs/reference/stored-data.md`. It must stay readable. */
import type { DBSchema } from 'idb'
import { connector, storageScope } from '@/stores/storage/database'
import type { Axis } from '@/workflow/sweep/axes'

/** Its pictures are the gallery's, which has them by job. */
export interface Sweep {
  format: 1
  id: string
  scope: string
  time: number
  workflowName: string
  axes: Axis[]
  /** By cell number. One that has neither a job nor a refusal was never sent. */
  cells: { jobId?: string; refusal?: string }[]
}

interface Schema extends DBSchema {
  sweeps: { key: string; value: Sweep; indexes: { time: number } }
}

const SWEEPS_KEPT = 200

const database = connector<Schema>('weft-sweeps', 1, (upgraded, oldVersion) => {
  if (oldVersion < 1) {
    upgraded.createObjectStore('sweeps', { keyPath: 'id' }).createIndex('time', 'time')
  }
})

/** Newest first. */
export async function listSweeps(): Promise<Sweep[]> {
  const all = await (await database.connect()).getAllFromIndex('sweeps', 'time')
  return all.filter(({ scope }) => scope === storageScope()).reverse()
}

export async function readSweep(id: string): Promise<Sweep | undefined> {
  return (await database.connect()).get('sweeps', id)
}

export async function storeSweep(sweep: Sweep): Promise<void> {
  const connection = await database.connect()
  await connection.put('sweeps', sweep)
  const ids = await connection.getAllKeysFromIndex('sweeps', 'time')
  for (const id of ids.slice(0, -SWEEPS_KEPT)) await connection.delete('sweeps', id)
}

export async function deleteSweep({ id }: Sweep): Promise<void> {
  await (await database.connect()).delete('sweeps', id)
}
