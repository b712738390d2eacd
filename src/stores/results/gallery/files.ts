/** A result's file on the server, which may be gone, or may have given its name to another. */
import { expectOk } from '@/api/http'
import { mediaKindOf } from '@/api/mediaKind'
import type { FileRef } from '@/api/protocol'
import { useEditor } from '../../editor'
import { read } from './database'
import { fingerprintOf } from '@/base/fingerprint'
import type { Result } from './records'

/** Of a file that is no picture, only this much is read to recognise it. */
const HEAD_BYTES = 256 * 1024

export type Absence = 'gone' | 'replaced' | 'unreachable'

export interface Whereabouts {
  absence?: Absence
  /** A picture or a text in full. Other files stay on the server until they are needed. */
  original?: Blob
}

export function fetchFile(file: Required<FileRef>, signal?: AbortSignal): Promise<Response> {
  const { filename, subfolder, type } = file
  const query = new URLSearchParams({ filename, subfolder, type })
  return useEditor().api.fetchApi(`/view?${query}`, { signal, cache: 'no-store' })
}

async function headOf({ body }: Response): Promise<Blob> {
  const reader = body?.getReader()
  let head = new Blob()
  while (reader && head.size < HEAD_BYTES) {
    const { value } = await reader.read()
    if (!value) break
    head = new Blob([head, value])
  }
  await reader?.cancel()
  return head.slice(0, HEAD_BYTES)
}

/**
 * Resolves to nothing if the server has no such file.
 *
 * @throws if the server cannot say.
 */
export async function inspectFile(
  file: Required<FileRef>,
  signal?: AbortSignal,
): Promise<{ fingerprint: string; original?: Blob } | undefined> {
  const response = await fetchFile(file, signal)
  if ([400, 403, 404].includes(response.status)) return undefined
  await expectOk(response)
  const isPicture = mediaKindOf(file) === 'image'
  const contents = await (isPicture ? response.blob() : headOf(response))
  const fingerprint = fingerprintOf(await contents.arrayBuffer())
  return { fingerprint, original: isPicture ? contents : undefined }
}

export async function locate(result: Result, signal?: AbortSignal): Promise<Whereabouts> {
  const original = await read('originals', result.id).catch(() => undefined)
  if (original) return { original }
  try {
    const found = result.file && (await inspectFile(result.file, signal))
    if (!found) return { absence: 'gone' }
    const isSame = found.fingerprint === result.fingerprint
    return isSame ? { original: found.original } : { absence: 'replaced' }
  } catch {
    return { absence: 'unreachable' }
  }
}
