import type { Delta } from '@/base/delta'
import type { Amendment, Entry } from './entries'

/** The jobs of a batch, whose requests are nearly the same. */
export interface PackedBatch {
  id: string
  /** The JSON of one request. */
  template: string
  /** Each delta makes the job's request from the template. */
  jobs: { entry: Entry; delta: Delta }[]
}

/** Where an outbox keeps its jobs. Windows share it. Calls take effect in the order of making. */
export interface OutboxStore {
  /** This page, which is new at each load. */
  readonly page: string
  livePages(): Promise<ReadonlySet<string>>
  /** Those of the ids that have an entry; by default, all. */
  read(ids?: readonly string[]): Promise<Entry[]>
  /** The JSON of the job's request. It goes when the entry is removed or `done`. */
  readRequest(id: string): Promise<string | undefined>
  /** Leaves an entry that is already there as it is, and resolves to the one that stands. */
  add(entry: Entry, request: string): Promise<Entry>
  /** Stores all of its jobs or none. */
  addBatch(batch: PackedBatch): Promise<void>
  /** One atomic step, which is on disk when it resolves. Resolves to what it changed. */
  amend(ids: readonly string[], amendment: Amendment): Promise<Map<string, Entry | null>>
  /** Tells of other windows' changes. Returns the function that stops that. */
  onChange(listener: (ids: string[]) => void): () => void
}
