/** What is stored of each job, so that it can leave the server and come back. Windows share it. */
import type { JobLabel } from '../Job'

/**
 * Where the job is. It is `offered` until the server first accepts it, and is never sent again
 * from there. `leaving` and `entering` are written before the request that withdraws or resends
 * it: a window that finds them after a crash must ask the server how that went.
 */
export type Place = 'offered' | 'server' | 'leaving' | 'held' | 'entering' | 'unknown' | 'done'

/** What the user has asked for. `moved` is `queued`, but at the entry's new `number`. */
export type Wish = 'queued' | 'paused' | 'moved' | 'cancelled'

export interface Entry {
  readonly id: string
  readonly label: JobLabel
  readonly place: Place
  readonly wish: Wish
  /** Its place in the queue: the lowest runs first. */
  readonly number: number
  /** The client that the server tells of its progress. */
  readonly client: string
  /** The page that carries out the wish. Another takes over only once that one is gone. */
  readonly page: string
  /** When `place` was written, as by `Date.now()`. */
  readonly since: number
  /** Another job that the server knew then. While it still does, it has not been restarted. */
  readonly witness?: string
}

/** Returns the entry that takes this one's place, `null` to remove it, or nothing to leave it. */
export type Amendment = (entry: Entry) => Entry | null | undefined

/** Calls take effect in the order in which they were made. */
export interface Ledger {
  /** This page, which is new at each load. */
  readonly page: string
  livePages(): Promise<ReadonlySet<string>>
  /** Those of the ids that have an entry; by default, all. */
  read(ids?: readonly string[]): Promise<Entry[]>
  /** The JSON of the job's request. It goes when the entry is removed or `done`. */
  readRequest(id: string): Promise<string | undefined>
  /** Leaves an entry that is already there as it is, and resolves to the one that stands. */
  add(entry: Entry, request: string): Promise<Entry>
  /** One atomic step, which is on disk when it resolves. Resolves to what it changed. */
  amend(ids: readonly string[], amendment: Amendment): Promise<Map<string, Entry | null>>
  /** Tells of other windows' changes. Returns the function that stops that. */
  onChange(listener: (ids: string[]) => void): () => void
}

export const isInTransit = ({ place }: Entry): boolean =>
  place === 'leaving' || place === 'entering'

export const mustLeave = ({ place, wish }: Entry): boolean =>
  place === 'server' && wish !== 'queued'

export const mustEnter = ({ place, wish }: Entry): boolean =>
  place === 'held' && (wish === 'queued' || wish === 'moved')

export const isUnsettled = (entry: Entry): boolean =>
  isInTransit(entry) || mustLeave(entry) || mustEnter(entry)

export function movedTo(place: Place, entry: Entry, more?: Partial<Entry>): Entry | null {
  if (place === 'held' && entry.wish === 'cancelled') return null
  return { ...entry, place, since: Date.now(), ...more }
}
