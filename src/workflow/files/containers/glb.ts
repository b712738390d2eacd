import { isRecord } from '@/base/exactJson'
import { latin1, littleEndian } from '../bytes'
import type { ByteSource } from '../ByteSource'
import { decode, decodeRoughly } from '../encoding'
import { endOfJson, readJson } from '../json'
import { MAX_TEXT_BYTES } from '../limits'
import { withoutPadding } from '../readText'
import type { Tag } from '../tags'
import { membersAsTags } from './members'

const CHUNK_TYPE = 'JSON'
const CHUNK_TYPE_AT = 16

/** Binary glTF, whose first chunk is JSON. ComfyUI writes to `asset.extras`. */
export async function* readGlb(source: ByteSource): AsyncGenerator<Tag> {
  const document = readJson(withoutPadding(await readJsonChunk(source)))
  if (!isRecord(document)) return
  if (isRecord(document.asset)) yield* membersAsTags(document.asset.extras)
  yield* membersAsTags(document.extras)
}

async function readJsonChunk(source: ByteSource): Promise<string> {
  source.require(CHUNK_TYPE_AT + CHUNK_TYPE.length)
  const head = await source.peek(0, 64)
  const typeAt = latin1(head).indexOf(CHUNK_TYPE, CHUNK_TYPE_AT)
  if (typeAt < 0) throw source.damagedAt(CHUNK_TYPE_AT)
  const start = typeAt + CHUNK_TYPE.length
  if (typeAt === CHUNK_TYPE_AT) return decode(await source.read(start, littleEndian(head, 12, 4)))
  // A tool that takes the file for text garbles the lengths and moves the chunk, but spares the JSON.
  const rest = decodeRoughly(await source.peek(start, MAX_TEXT_BYTES))
  return rest.slice(0, endOfJson(rest, 0))
}
