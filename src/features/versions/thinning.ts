export interface Version {
  format: 1
  id: string
  /** Whose version it is: the server's scope, and then a file's path or an unsaved document's key. */
  subject: string
  time: number
  reason: 'saved' | 'run' | 'beforeRestore' | 'manual'
  name?: string
}

const MINUTE = 60_000
const HOUR = 60 * MINUTE
const DAY = 24 * HOUR
const ALWAYS_KEPT = 10
/** Up to each age, one version of each reason is kept for each span of time. */
const SPANS = [
  [HOUR, MINUTE],
  [DAY, HOUR],
  [30 * DAY, DAY],
  [Infinity, 7 * DAY],
]

/** Of one workflow's versions, those to delete. Named ones and the newest few always stay. */
export function thinOut(versions: readonly Version[], now: number): Version[] {
  const taken = new Set<string>()
  const newestFirst = versions.toSorted((a, b) => b.time - a.time)
  return newestFirst.filter(({ time, reason, name }, index) => {
    const [, span] = SPANS.find(([age]) => now - time < age)!
    const place = `${reason} ${span} ${Math.floor(time / span)}`
    const isSpare = taken.has(place) && index >= ALWAYS_KEPT && !name
    taken.add(place)
    return isSpare
  })
}

/** Of the versions of closed, unsaved tabs, those to delete. A named one keeps its tab's others. */
export function abandoned(versions: readonly Version[], now: number): Version[] {
  const wanted = versions.filter(({ time, name }) => name || now - time < 30 * DAY)
  const subjects = new Set(wanted.map(({ subject }) => subject))
  return versions.filter(({ subject }) => !subjects.has(subject))
}
