import { be, join, le, type Part, type Texts, utf16le, zeros } from './bytes'

function vorbisComments(texts: Texts) {
  const sized = (text: string) => join(le(Buffer.byteLength(text)), text)
  const comments = Object.entries(texts).map(([name, text]) => sized(`${name}=${text}`))
  return join(sized('tests'), le(comments.length), ...comments)
}

export function flac(texts: Texts) {
  const comments = vorbisComments(texts)
  return join('fLaC', [0], be(34, 3), zeros(34), [0x84], be(comments.length, 3), comments)
}

/** Pages are far smaller than real ones, so that even short comments cross several. */
export function ogg(texts: Texts, commentPrefix = 'OpusTags') {
  const page = (flags: number, data: Uint8Array) =>
    join('OggS\0', [flags], zeros(8), le(7), zeros(8), [1, data.length], data)
  const packet = join(commentPrefix, vorbisComments({ title: 'x'.repeat(200), ...texts }))
  const pages = [page(2, join('OpusHead', zeros(11)))]
  for (let at = 0; at <= packet.length; at += 255) {
    pages.push(page(at > 0 ? 1 : 0, packet.subarray(at, at + 255)))
  }
  return join(...pages, page(4, zeros(20)))
}

const syncSafe = (size: number) => [21, 14, 7, 0].map((shift) => (size >> shift) & 127)

/** Version 4 is written in UTF-8, and the earlier ones in UTF-16. */
export function mp3(texts: Texts, { version = 4, unsynchronised = false } = {}) {
  function frame(body: Uint8Array): Part {
    if (version === 2) return join('TXX', be(body.length, 3), body)
    return join('TXXX', version === 4 ? syncSafe(body.length) : be(body.length), [0, 0], body)
  }
  const frames = Object.entries(texts).map(([name, text]) =>
    frame(
      version === 4
        ? join([3], `${name}\0${text}\0`)
        : join([1], utf16le(`\ufeff${name}\0\ufeff${text}`)),
    ),
  )
  const plain = [...join(...frames, zeros(10))]
  const tag = unsynchronised ? plain.flatMap((byte) => (byte === 255 ? [255, 0] : [byte])) : plain
  const header = join('ID3', [version, 0, unsynchronised ? 0x80 : 0], syncSafe(tag.length))
  return join(header, tag, [0xff, 0xfb], zeros(30))
}
