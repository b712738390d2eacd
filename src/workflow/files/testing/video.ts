import { be, join, type Part, type Texts, zeros } from './bytes'

export function box(type: Part, ...data: Part[]) {
  const body = join(type, ...data)
  return join(be(body.length + 4), body)
}

export const FILE_TYPE = box('ftyp', 'isom', zeros(4))

const COMMENT = [0xa9, ...Buffer.from('cmt')]
const item = (type: Part, text: string) => box(type, box('data', be(1), be(0), text))
const movie = (userData: Part) => box('moov', box('trak', zeros(40)), box('udta', userData))
const meta = (...children: Part[]) => box('meta', zeros(4), box('hdlr', zeros(25)), ...children)

/** Named keys, as Save Video writes them. */
export function movieWithKeys(texts: Texts) {
  const keys = Object.keys(texts).map((name) => box('mdta', name))
  const items = Object.values(texts).map((text, index) => item(be(index + 1), text))
  return movie(meta(box('keys', zeros(4), be(keys.length), ...keys), box('ilst', ...items)))
}

/** A comment, as VideoHelperSuite writes it to an MP4. */
export const movieWithComment = (text: string) => movie(meta(box('ilst', item(COMMENT, text))))

export const quickTimeWithComment = (text: string) =>
  movie(box(COMMENT, be(Buffer.byteLength(text) % 65536, 2), be(0, 2), text))

export const mp4 = (movieBox: Part) => join(FILE_TYPE, box('mdat', zeros(50)), movieBox)

const elementHeader = (id: string, size: number) => join(Buffer.from(id, 'hex'), [1], be(size, 7))

function element(id: string, ...data: Part[]) {
  const body = join(...data)
  return join(elementHeader(id, body.length), body)
}

/** What comes before and after `frameBytes` bytes of frames. */
export function webmAround(
  frameBytes: number,
  texts: Texts,
  { tagsLast = false, indexed = true } = {},
) {
  const pairs = Object.entries(texts).map(([name, text]) =>
    element('67c8', element('45a3', name.toUpperCase()), element('4487', text)),
  )
  const tags = element('1254c367', element('7373', element('63c0'), ...pairs))
  const index = (position: number) =>
    element(
      '114d9b74',
      element('4dbb', element('53ab', be(0x1254c367)), element('53ac', be(position, 8))),
    )
  const cluster = elementHeader('1f43b675', frameBytes)
  const tagsAt = index(0).length + (tagsLast ? cluster.length + frameBytes : 0)
  const before = join(indexed ? index(tagsAt) : '', tagsLast ? '' : tags, cluster)
  const tail = join(tagsLast ? tags : '')
  const segment = elementHeader('18538067', before.length + frameBytes + tail.length)
  return { head: join(element('1a45dfa3', element('4282', 'webm')), segment, before), tail }
}

export function webm(texts: Texts, options?: { tagsLast?: boolean; indexed?: boolean }) {
  const { head, tail } = webmAround(50, texts, options)
  return join(head, zeros(50), tail)
}
