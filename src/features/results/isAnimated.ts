const WEBP_ANIMATION_FLAG = 0x02

/** Whether a file that starts with these bytes is an animated WebP or PNG. Any GIF may be. */
export function isAnimated(start: Uint8Array): boolean {
  const text = new TextDecoder('latin1').decode(start)
  if (text.startsWith('WEBPVP8X', 8)) return (start[20] & WEBP_ANIMATION_FLAG) !== 0
  if (text.startsWith('GIF8')) return true
  if (!text.startsWith('PNG', 1)) return false
  const chunks = new DataView(start.buffer, start.byteOffset, start.byteLength)
  for (let at = 8; at + 8 <= start.length; at += chunks.getUint32(at) + 12) {
    const type = text.slice(at + 4, at + 8)
    if (type === 'acTL' || type === 'IDAT') return type === 'acTL'
  }
  return false
}
