import { bigEndian, latin1 } from '../bytes'
import type { ByteSource } from '../ByteSource'
import { COMMENT, type Tag } from '../tags'
import { type Box, boxesIn, findBox, insideMeta, type Span } from './boxes'

const COMMENT_TYPES = ['©cmt', '©des', 'desc']
const FREEFORM_TYPE = '----'
const MAX_NAME_LENGTH = 64

/** MP4, MOV and M4A. Metadata is in the `moov` box, before or after the frames. */
export async function* readMp4(source: ByteSource): AsyncGenerator<Tag> {
  const movie = await findBox(source, 'moov')
  if (!movie) return
  for await (const box of boxesIn(source, movie)) {
    if (box.type === 'meta') yield* readMeta(source, box)
    if (box.type === 'udta') yield* readUserData(source, box)
  }
}

async function* readUserData(source: ByteSource, userData: Span): AsyncGenerator<Tag> {
  for await (const box of boxesIn(source, userData)) {
    if (box.type === 'meta') yield* readMeta(source, box)
    // QuickTime's own text follows a language and a 16-bit length, which long text overflows.
    if (COMMENT_TYPES.includes(box.type)) yield tagAfter(source, COMMENT, box, 4)
  }
}

async function* readMeta(source: ByteSource, meta: Span): AsyncGenerator<Tag> {
  const children = await insideMeta(source, meta)
  const items = await findBox(source, 'ilst', children)
  if (!items) return
  const keys = await readKeys(source, children)
  for await (const item of boxesIn(source, items)) {
    const name = await nameOfItem(source, item, keys)
    const data = name && (await findBox(source, 'data', item))
    if (data) yield tagAfter(source, name, data, 8)
  }
}

async function readKeys(source: ByteSource, meta: Span): Promise<string[]> {
  const list = await findBox(source, 'keys', meta)
  if (!list) return []
  const keys: string[] = []
  for await (const key of boxesIn(source, { start: list.start + 8, end: list.end })) {
    keys.push(await nameIn(source, key))
  }
  return keys
}

/** An item has a standard type, a name of its own, or as its type a position in the list of keys. */
async function nameOfItem(
  source: ByteSource,
  item: Box,
  keys: string[],
): Promise<string | undefined> {
  if (COMMENT_TYPES.includes(item.type)) return COMMENT
  if (item.type === FREEFORM_TYPE) {
    const name = await findBox(source, 'name', item)
    return name && nameIn(source, { start: name.start + 4, end: name.end })
  }
  return keys[bigEndian(Uint8Array.from(item.type, (byte) => byte.charCodeAt(0))) - 1]
}

/** Without a prefix such as `com.apple.quicktime.`. */
async function nameIn(source: ByteSource, { start, end }: Span): Promise<string> {
  const name = latin1(await source.peek(start, Math.min(end - start, MAX_NAME_LENGTH)))
  return name.slice(name.lastIndexOf('.') + 1)
}

function tagAfter(source: ByteSource, name: string, { start, end }: Span, skipped: number): Tag {
  return { name, read: () => source.read(start + skipped, Math.max(end - start - skipped, 0)) }
}
