export type Bytes = Uint8Array<ArrayBuffer>

/** An unsigned big-endian integer. Exact up to 2^53, which no file's size reaches. */
export function bigEndian(bytes: Bytes, offset = 0, length = bytes.length - offset): number {
  return bytes.subarray(offset, offset + length).reduce((sum, byte) => sum * 256 + byte, 0)
}

export function littleEndian(bytes: Bytes, offset = 0, length = bytes.length - offset): number {
  return bytes.subarray(offset, offset + length).reduceRight((sum, byte) => sum * 256 + byte, 0)
}

/** One character for each byte. TextDecoder's "latin1" is another code page. */
export function latin1(bytes: Bytes, offset = 0, length = bytes.length - offset): string {
  const part = bytes.subarray(offset, offset + length)
  let text = ''
  for (let at = 0; at < part.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, undefined, part.subarray(at, at + 8192))
  }
  return text
}

export function concat(parts: Bytes[]): Bytes {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}
