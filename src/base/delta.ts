/** Stores a JSON text as its differences from a like one. */

/** The text in order: each part is text of its own, or a range of the template. */
export type Delta = (string | [start: number, end: number])[]

export function applyDelta(template: string, delta: Delta): string {
  return delta.map((part) => (typeof part === 'string' ? part : template.slice(...part))).join('')
}

/** Compares by the pieces between commas, which in JSON are about one value each. */
export function deltaMaker(template: string): (text: string) => Delta {
  const pieces = template.split(',')
  const starts = [0]
  /** Of a piece that stands just once: only that tells where the two texts meet again. */
  const indexOf = new Map<string, number | undefined>()
  for (const [index, piece] of pieces.entries()) {
    starts.push(starts[index] + piece.length + 1)
    indexOf.set(piece, indexOf.has(piece) ? undefined : index)
  }

  return (text) => {
    const delta: Delta = []
    function add(part: Delta[number]): void {
      const last = delta.at(-1)
      if (typeof last === 'string' && typeof part === 'string') delta[delta.length - 1] += part
      else if (Array.isArray(last) && last[1] === part[0] && Array.isArray(part)) last[1] = part[1]
      else delta.push(part)
    }
    const own = text.split(',')
    let expected = 0
    for (const [place, piece] of own.entries()) {
      const index = pieces[expected] === piece ? expected : indexOf.get(piece)
      // Every piece is followed by its comma, except the last of each text.
      const comma = place < own.length - 1 ? ',' : ''
      if (index === undefined || index === pieces.length - 1) add(piece + comma)
      else add([starts[index], starts[index] + piece.length + comma.length])
      expected = (index ?? expected) + 1
    }
    // A slice would keep the whole text in memory.
    return structuredClone(delta)
  }
}
