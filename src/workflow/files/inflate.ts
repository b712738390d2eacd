import { WorkflowError } from '../WorkflowError'
import { type Bytes, concat } from './bytes'
import type { ByteSource } from './ByteSource'
import { MAX_INFLATED_BYTES, MEGABYTE } from './limits'
import { fault } from './say'

/** Browsers inflate all that they are given at once, and a byte may become a thousand. */
const FEED_BYTES = 4096

function inSmallPieces(bytes: Bytes): ReadableStream<BufferSource> {
  let at = 0
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) controller.close()
      else controller.enqueue(bytes.slice(at, (at += FEED_BYTES)))
    },
  })
}

/** Inflates zlib data that came from `source`, and gives up as soon as it passes a limit. */
export async function inflate(compressed: Bytes, source: ByteSource): Promise<Bytes> {
  const reader = inSmallPieces(compressed)
    .pipeThrough(new DecompressionStream('deflate'))
    .getReader()
  const pieces: Bytes[] = []
  let length = 0
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      length += next.value.length
      if (length > MAX_INFLATED_BYTES) {
        throw fault('inflatedTooLarge', { limit: MAX_INFLATED_BYTES / MEGABYTE })
      }
      source.spend(next.value.length)
      pieces.push(next.value)
    }
  } catch (error) {
    if (!(error instanceof WorkflowError)) throw fault('damagedCompression')
    reader.cancel().catch(() => undefined)
    throw error
  }
  return concat(pieces)
}
