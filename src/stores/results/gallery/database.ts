import type { DBSchema, IDBPTransaction } from 'idb'
import { gunzipJson } from '@/base/gzipJson'
import { connector, storageScope } from '../../storage/database'
import { announce } from './changes'
import type { Result, Source, TakenJob, WholeResult } from './records'

interface Schema extends DBSchema {
  results: { key: string; value: Result; indexes: { time: number; jobId: string } }
  jobs: { key: string; value: TakenJob; indexes: { time: number } }
  /** By result id. */
  pictures: { key: string; value: Blob }
  originals: { key: string; value: Blob }
  /** By job id. */
  sources: { key: string; value: Blob }
  /** The sum of the results' bytes, so that nobody has to read them all to know it. */
  totals: { key: 'bytes'; value: number }
}

/** More requests than these, made in one go, would stall the page. */
const REMOVED_AT_ONCE = 50

const STORES = ['results', 'jobs', 'pictures', 'originals', 'sources', 'totals'] as const
type Writing = IDBPTransaction<Schema, typeof STORES, 'readwrite'>

const database = connector<Schema>('weft-gallery', 1, (upgraded, oldVersion) => {
  if (oldVersion < 1) {
    const results = upgraded.createObjectStore('results', { keyPath: 'id' })
    results.createIndex('time', 'time')
    results.createIndex('jobId', 'jobId')
    upgraded.createObjectStore('jobs', { keyPath: 'id' }).createIndex('time', 'time')
    for (const name of ['pictures', 'originals', 'sources', 'totals'] as const) {
      upgraded.createObjectStore(name)
    }
  }
})

/** All of `work` is stored, or none. */
async function write<T>(work: (writing: Writing) => Promise<T>): Promise<T> {
  const writing = (await database.connect()).transaction(STORES, 'readwrite')
  const working = work(writing).catch((error: unknown) => {
    if (!writing.error) writing.abort()
    throw writing.error ?? error
  })
  const [outcome] = await Promise.allSettled([working, writing.done])
  if (outcome.status === 'rejected') throw outcome.reason
  await writing.done
  return outcome.value
}

async function addBytes(writing: Writing, bytes: number): Promise<void> {
  const totals = writing.objectStore('totals')
  await totals.put(((await totals.get('bytes')) ?? 0) + bytes, 'bytes')
}

async function addNew(writing: Writing, wholes: WholeResult[]): Promise<Result[]> {
  const added: Result[] = []
  for (const { result, picture, original, source } of wholes) {
    if (await writing.objectStore('results').getKey(result.id)) continue
    await writing.objectStore('results').put(result)
    if (picture) await writing.objectStore('pictures').put(picture, result.id)
    if (original) await writing.objectStore('originals').put(original, result.id)
    if (source) await writing.objectStore('sources').put(source, result.jobId)
    await addBytes(writing, result.bytes)
    added.push(result)
  }
  return added
}

async function takeOut(writing: Writing, id: string): Promise<WholeResult[]> {
  const results = writing.objectStore('results')
  const result = await results.get(id)
  if (!result) return []
  const [picture, original, source, , , , siblings] = await Promise.all([
    writing.objectStore('pictures').get(id),
    writing.objectStore('originals').get(id),
    writing.objectStore('sources').get(result.jobId),
    writing.objectStore('pictures').delete(id),
    writing.objectStore('originals').delete(id),
    results.delete(id),
    results.index('jobId').count(result.jobId),
  ])
  if (!siblings) await writing.objectStore('sources').delete(result.jobId)
  return [{ result, picture, original, source }]
}

/** Those of this server and user, in no order. */
export async function listResults(): Promise<Result[]> {
  const scope = storageScope()
  const all = await (await database.connect()).getAll('results')
  return all.filter((result) => result.scope === scope)
}

export async function read<Name extends (typeof STORES)[number]>(
  store: Name,
  key: Schema[Name]['key'],
): Promise<Schema[Name]['value'] | undefined> {
  return (await database.connect()).get(store, key)
}

export const storedBytes = async (): Promise<number> => (await read('totals', 'bytes')) ?? 0

export const takenJobIds = async (): Promise<Set<string>> =>
  new Set(await (await database.connect()).getAllKeys('jobs'))

export async function readSource({ jobId }: Result): Promise<Source | undefined> {
  const packed = await read('sources', jobId)
  return packed && ((await gunzipJson(packed)) as Source)
}

/** Does nothing if another window was first. */
export async function addJob(job: TakenJob, wholes: WholeResult[]): Promise<void> {
  const stored = await write(async (writing) => {
    if (await writing.objectStore('jobs').getKey(job.id)) return undefined
    await writing.objectStore('jobs').put(job)
    return addNew(writing, wholes)
  })
  if (stored) announce({ stored, job })
}

/** Resolves to all that it takes to put them back. */
export async function removeResults(ids: string[]): Promise<WholeResult[]> {
  const removed = await write(async (writing) => {
    const wholes: WholeResult[] = []
    for (let start = 0; start < ids.length; start += REMOVED_AT_ONCE) {
      const some = ids.slice(start, start + REMOVED_AT_ONCE)
      wholes.push(...(await Promise.all(some.map((id) => takeOut(writing, id)))).flat())
    }
    await addBytes(writing, -wholes.reduce((sum, { result }) => sum + result.bytes, 0))
    return wholes
  })
  announce({ removedIds: ids })
  return removed
}

export async function putBack(wholes: WholeResult[]): Promise<void> {
  announce({ stored: await write((writing) => addNew(writing, wholes)) })
}

/** A file's original is kept only for as long as it is a favourite. */
export async function setFavourites(ids: string[], isFavourite: boolean): Promise<void> {
  const stored = await write(async (writing) => {
    const changed: Result[] = []
    for (const id of ids) {
      const result = await writing.objectStore('results').get(id)
      if (!result) continue
      const spare = !isFavourite && result.file && (await writing.objectStore('originals').get(id))
      if (spare) {
        await writing.objectStore('originals').delete(id)
        await addBytes(writing, -spare.size)
        result.bytes -= spare.size
      }
      changed.push({ ...result, isFavourite })
      await writing.objectStore('results').put({ ...result, isFavourite })
    }
    return changed
  })
  announce({ stored })
}

export async function keepOriginal(id: string, original: Blob): Promise<void> {
  const stored = await write(async (writing) => {
    const result = await writing.objectStore('results').get(id)
    if (!result?.isFavourite || (await writing.objectStore('originals').getKey(id))) return []
    result.bytes += original.size
    await writing.objectStore('results').put(result)
    await writing.objectStore('originals').put(original, id)
    await addBytes(writing, original.size)
    return [result]
  })
  announce({ stored })
}

/** The oldest results that are no favourites, and together take at least these bytes if they can. */
export async function oldestSpare(bytes: number): Promise<string[]> {
  const ids: string[] = []
  const byTime = (await database.connect()).transaction('results').store.index('time')
  let cursor = await byTime.openCursor()
  for (let found = 0; cursor && found < bytes; cursor = await cursor.continue()) {
    if (cursor.value.isFavourite) continue
    ids.push(cursor.value.id)
    found += cursor.value.bytes
  }
  return ids
}

export async function forgetJobsBeyond(limit: number): Promise<void> {
  await write(async (writing) => {
    const jobs = writing.objectStore('jobs')
    const excess = (await jobs.count()) - limit
    const oldest = excess > 0 ? await jobs.index('time').getAllKeys(null, excess) : []
    await Promise.all(oldest.map((id) => jobs.delete(id)))
  })
}
