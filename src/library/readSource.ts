import fs, { type FileHandle } from 'node:fs/promises'
import { stringifyJson } from '@/base/exactJson'
import { messageOf } from '@/base/messages'
import { codeOf } from '@/server/errors'
import { WorkflowError } from '@/workflow'
import { readFile, readText, type FileContents, type SliceableFile } from '@/workflow/files'
import { MEGABYTE } from '@/workflow/files/limits'
import { fault } from './say'
import type { Source } from './types'

/** A pipe cannot be read by slices, so all of it has to fit in memory. */
const MAX_STREAM_BYTES = 1024 * MEGABYTE

export const isPath = (source: Source): source is string | URL =>
  typeof source === 'string' || source instanceof URL

/** Not `fs.openAsBlob`, which in Node 20 sees no further than 4 GB. */
function slicesOf(handle: FileHandle, size: number): SliceableFile {
  return {
    size,
    slice: (start, end) => ({
      async arrayBuffer() {
        const bytes = new Uint8Array(end - start)
        for (let filled = 0; filled < bytes.length;) {
          const { bytesRead } = await handle.read(bytes, filled, undefined, start + filled)
          if (!bytesRead) throw new RangeError('The file has become shorter.')
          filled += bytesRead
        }
        return bytes.buffer
      },
    }),
  }
}

export async function blobOfStream(stream: AsyncIterable<Uint8Array<ArrayBuffer>>): Promise<Blob> {
  const chunks = []
  let size = 0
  for await (const chunk of stream) {
    size += chunk.length
    if (size > MAX_STREAM_BYTES) {
      throw fault('streamTooLarge', { limit: MAX_STREAM_BYTES / MEGABYTE })
    }
    chunks.push(chunk)
  }
  return new Blob(chunks)
}

function readFault(error: unknown): unknown {
  const code = codeOf(error)
  if (!code || error instanceof WorkflowError) return error
  if (code === 'ENOENT' || code === 'ENOTDIR') return fault('noSuchFile')
  if (code === 'EISDIR') return fault('isFolder')
  if (code === 'EACCES' || code === 'EPERM') return fault('notAllowed')
  return fault('unreadable', { cause: messageOf(error) })
}

/** Lends a file or a pipe to `read`, and puts the system's errors into words. */
export async function withFile<T>(
  path: string | URL,
  read: (file: SliceableFile) => Promise<T>,
): Promise<T> {
  let handle: FileHandle | undefined
  try {
    handle = await fs.open(path)
    const stats = await handle.stat()
    if (stats.isFile()) return await read(slicesOf(handle, stats.size))
    return await read(await blobOfStream(handle.createReadStream({ autoClose: false })))
  } catch (error) {
    throw readFault(error)
  } finally {
    await handle?.close()
  }
}

export async function readSource(source: Source): Promise<FileContents> {
  if (isPath(source)) return withFile(source, readFile)
  if (source instanceof Blob) return readFile(source)
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
    return readFile(new Blob([source as BlobPart]))
  }
  // By way of text, so that it meets the same limits as a file, and the caller's object stays as it is.
  return readText(stringifyJson(source ?? null))
}
