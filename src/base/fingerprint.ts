/**
 * A quick 64-bit hash, to notice that contents changed. It is stored, so it must stay as it is.
 * The browser's own digests exist only in secure contexts.
 */
export function fingerprintOf(contents: ArrayBuffer | string): string {
  const bytes =
    typeof contents === 'string' ? new TextEncoder().encode(contents) : new Uint8Array(contents)
  const view = new DataView(bytes.buffer)
  let [high, low] = [0x811c9dc5, bytes.length]
  function mix(word: number): void {
    high = Math.imul(high ^ word, 0x9e3779b1)
    high ^= high >>> 15
    low = Math.imul(low + word, 0x85ebca6b)
    low ^= low >>> 13
  }
  let offset = 0
  for (; offset + 4 <= bytes.length; offset += 4) mix(view.getUint32(offset))
  for (; offset < bytes.length; offset++) mix(bytes[offset])
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('')
}
