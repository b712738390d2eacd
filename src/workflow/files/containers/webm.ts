import { bigEndian, latin1 } from '../bytes'
import type { ByteSource } from '../ByteSource'
import type { Tag } from '../tags'

const SEGMENT = 0x18538067
const SEEK_HEAD = 0x114d9b74
const SEEK = 0x4dbb
const SEEK_ID = 0x53ab
const SEEK_POSITION = 0x53ac
const CLUSTER = 0x1f43b675
const TAGS = 0x1254c367
const TAG = 0x7373
const SIMPLE_TAG = 0x67c8
const TAG_NAME = 0x45a3
const TAG_STRING = 0x4487
const MAX_NAME_LENGTH = 64

interface Element {
  id: number
  start: number
  end: number
}

/** WebM and Matroska. Tags lie before the frames, or after them where the index points. */
export async function* readWebm(source: ByteSource): AsyncGenerator<Tag> {
  const segment = await findChild(source, { id: 0, start: 0, end: source.size }, SEGMENT)
  if (!segment) return
  const indexed = new Set<number>()
  let walked = 0
  let hasMetadata = false
  for await (const element of childrenOf(source, segment)) {
    // Stepping over the frames is the last resort, for a file with no index and no tags so far.
    if (element.id === CLUSTER && hasMetadata) break
    if (element.id === SEEK_HEAD) await addIndexed(source, element, segment, indexed)
    if (element.id === TAGS) yield* readTags(source, element)
    if (element.id === SEEK_HEAD || element.id === TAGS) hasMetadata = true
    walked = element.end
  }
  for (const offset of indexed) {
    if (offset < walked) continue
    const element = await elementAt(source, offset, segment)
    if (element.id === SEEK_HEAD) await addIndexed(source, element, segment, indexed)
    if (element.id === TAGS) yield* readTags(source, element)
  }
}

/** Adds where the index says that tags and further indexes are. */
async function addIndexed(
  source: ByteSource,
  index: Element,
  segment: Element,
  offsets: Set<number>,
): Promise<void> {
  for await (const entry of childrenOf(source, index)) {
    if (entry.id !== SEEK) continue
    const id = await integerIn(source, entry, SEEK_ID)
    if (id !== TAGS && id !== SEEK_HEAD) continue
    offsets.add(segment.start + (await integerIn(source, entry, SEEK_POSITION)))
  }
}

async function* readTags(source: ByteSource, tags: Element): AsyncGenerator<Tag> {
  for await (const tag of childrenOf(source, tags)) {
    if (tag.id !== TAG) continue
    for await (const pair of childrenOf(source, tag)) {
      if (pair.id !== SIMPLE_TAG) continue
      const key = await findChild(source, pair, TAG_NAME)
      const value = await findChild(source, pair, TAG_STRING)
      if (!key || !value) continue
      const name = await source.peek(key.start, Math.min(key.end - key.start, MAX_NAME_LENGTH))
      yield { name: latin1(name), read: () => source.read(value.start, value.end - value.start) }
    }
  }
}

async function integerIn(source: ByteSource, parent: Element, id: number): Promise<number> {
  const child = await findChild(source, parent, id)
  return child ? bigEndian(await source.read(child.start, Math.min(child.end - child.start, 8))) : 0
}

async function findChild(
  source: ByteSource,
  parent: Element,
  id: number,
): Promise<Element | undefined> {
  for await (const child of childrenOf(source, parent)) if (child.id === id) return child
}

async function* childrenOf(source: ByteSource, parent: Element): AsyncGenerator<Element> {
  for (let at = parent.start; at < parent.end;) {
    const child = await elementAt(source, at, parent)
    yield child
    at = child.end
  }
}

/** The id and the size each tell their own length by the zero bits that they start with. */
async function elementAt(source: ByteSource, at: number, parent: Element): Promise<Element> {
  source.require(at + 2)
  const header = await source.peek(at, 12)
  const idLength = Math.clz32(header[0]) - 23
  if (idLength > 4) throw source.damagedAt(at)
  source.require(at + idLength + 1)
  const sizeLength = Math.clz32(header[idLength]) - 23
  if (sizeLength > 8) throw source.damagedAt(at)

  const size = header.slice(idLength, idLength + sizeLength)
  const valueBits = 0xff >> sizeLength
  size[0] &= valueBits
  const isSizeUnknown = size.every((byte, index) => byte === (index === 0 ? valueBits : 0xff))
  const start = at + idLength + sizeLength
  return {
    id: bigEndian(header, 0, idLength),
    start,
    end: isSizeUnknown ? Math.max(parent.end, start) : start + bigEndian(size),
  }
}
