/** What is stored of each job, from the press of Run until the job is over. */
import type { JobLabel } from '../Job'

/**
 * Where the job is. `held` is in this browser alone. `leaving` and `entering` are written before
 * the request that withdraws or sends it: a window that finds them after a crash must ask the
 * server how that went. A pack's own prompt is `offered` until the server accepts it, and is never
 * sent again from there.
 */
export type Place = 'offered' | 'server' | 'leaving' | 'held' | 'entering' | 'unknown' | 'done'

/** What the user has asked for. `moved` is `queued`, but at the entry's new `number`. */
export type Intent = 'queued' | 'paused' | 'moved' | 'cancelled'

export interface Entry {
  readonly id: string
  readonly label: JobLabel
  readonly place: Place
  readonly intent: Intent
  /** Its place in the queue: the lowest runs first. See `numbers.ts` for a job not yet sent. */
  readonly number: number
  /** The client that the server tells of its progress. */
  readonly client: string
  /** The page that carries out the intent. Another takes over only once that one is gone. */
  readonly page: string
  /** When `place` was written, as by `Date.now()`. */
  readonly since: number
  /** Another job that the server knew then. While it still does, it has not been restarted. */
  readonly witness?: string
  /** The server has never had it. */
  readonly isUnsent?: boolean
  /** Without this, a job that the server refuses is paused. */
  readonly onRefusal?: 'dropJob' | 'dropBatch'
}

/** Returns the entry that takes this one's place, `null` to remove it, or nothing to leave it. */
export type Amendment = (entry: Entry) => Entry | null | undefined

export const isInTransit = ({ place }: Entry): boolean =>
  place === 'leaving' || place === 'entering'

export const mustLeave = ({ place, intent }: Entry): boolean =>
  place === 'server' && intent !== 'queued'

export const mustEnter = ({ place, intent }: Entry): boolean =>
  place === 'held' && (intent === 'queued' || intent === 'moved')

export const isUnsettled = (entry: Entry): boolean =>
  isInTransit(entry) || mustLeave(entry) || mustEnter(entry)

export function movedTo(place: Place, entry: Entry, more?: Partial<Entry>): Entry | null {
  if (place === 'held' && entry.intent === 'cancelled') return null
  const { isUnsent: _isUnsent, onRefusal: _onRefusal, ...sent } = entry
  const mayHaveArrived = place !== 'held' && place !== 'entering'
  return { ...(mayHaveArrived ? sent : entry), place, since: Date.now(), ...more }
}
