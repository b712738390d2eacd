import { copyValue } from './exactJson'

/** A deep copy of the members of `data` that `known` does not name, to be written back on save. */
export function unknownKeys(data: object, known: ReadonlySet<string>): Record<string, unknown> {
  const rest = {}
  for (const key of Object.keys(data)) if (!known.has(key)) copyValue(data, key, rest)
  return rest
}

/** Adds to `saved` the members of `rest` that it lacks. */
export function withUnknownKeys<T extends object>(saved: T, rest: object | undefined): T {
  for (const key in rest) if (!Object.hasOwn(saved, key)) copyValue(rest, key, saved)
  return saved
}
