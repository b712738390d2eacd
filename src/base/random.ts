/** Chance that can be made to fall the same way again, as it must in each cell of a sweep. */

let repeating: { seed: number; state: number } | undefined

/** Mulberry32. */
function next(stream: { state: number }): number {
  const state = (stream.state = (stream.state + 0x6d2b79f5) | 0)
  let bits = Math.imul(state ^ (state >>> 15), 1 | state)
  bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits
  return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
}

export const random = (): number => (repeating ? next(repeating) : Math.random())

/** Within `repeatably`: what is drawn next depends on `subject`, and not on earlier draws. */
export function drawFor(...subject: string[]): void {
  if (!repeating) return
  repeating.state = repeating.seed
  for (const letter of subject.join())
    repeating.state = Math.imul(repeating.state ^ letter.codePointAt(0)!, 0x01000193)
}

/**
 * While `work` lasts, `random` follows from the seed. Only one may run at a time.
 * @param includesMath Whether `Math.random` does too, for code that is not ours.
 */
export async function repeatably<T>(
  seed: number,
  includesMath: boolean,
  work: () => Promise<T>,
): Promise<T> {
  const stream = (repeating = { seed, state: seed })
  const native = Math.random
  // Packs make seeds of up to 50 bits from one draw.
  if (includesMath) Math.random = () => next(stream) + Math.floor(next(stream) * 2 ** 21) / 2 ** 53
  try {
    return await work()
  } finally {
    Math.random = native
    repeating = undefined
  }
}
