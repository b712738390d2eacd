/** A string is written as UTF-8, and a list of numbers as those bytes. */
export type Part = string | Uint8Array | number[]

/** Text by name, such as `{ workflow: JSON.stringify(workflow) }`. */
export type Texts = Record<string, string>

export const join = (...parts: Part[]) => Buffer.concat(parts.map((part) => Buffer.from(part)))

export const zeros = (length: number) => Buffer.alloc(length)

export const be = (value: number, length = 4) =>
  Buffer.from(value.toString(16).padStart(length * 2, '0'), 'hex')

export const le = (value: number, length = 4) => be(value, length).reverse()

export const utf16le = (text: string) => Buffer.from(text, 'utf16le')

export const utf16be = (text: string) => utf16le(text).swap16()

export const blobOf = (...parts: Part[]) => new Blob([join(...parts)])

/** A file of any size that takes no memory, with zeros for `gap` bytes, which counts its reads. */
export function sparseFile(head: Uint8Array, gap: number, tail: Uint8Array = zeros(0)) {
  const tailAt = head.length + gap
  const reads: number[] = []
  function slice(start: number, end: number) {
    const bytes = zeros(end - start)
    bytes.set(head.subarray(start, end))
    if (end > tailAt) {
      const from = Math.max(start, tailAt)
      bytes.set(tail.subarray(from - tailAt, end - tailAt), from - start)
    }
    reads.push(bytes.length)
    return new Blob([bytes])
  }
  return { file: { size: tailAt + tail.length, slice }, reads }
}
