import { ApiError } from '@/api/errors'
import { bodyError, expectOk, looksLikePage, signInError } from '@/api/http'
import type { Fetcher } from '@/api/listings'
import { mediaKindOf } from '@/api/mediaKind'
import type { OutputFile } from '@/api/outputFiles'
import { say } from '../say'

const KEPT_BYTES = 256
const PNG_START = '\x89PNG'
const PNG_END = 'IEND'
const PARTIAL_CONTENT = 206
const TEXT_TYPE = /^(text\/|application\/json)/i
/** `fetch` does not notice when compressed data is cut short. */
const UNCOMPRESSED = { 'Accept-Encoding': 'identity' }

/** With no length given, a cut connection looks like the end. So the server is asked for more. */
async function hasMore(api: Fetcher, route: string, size: number): Promise<boolean> {
  const rest = await api.fetchApi(route, { headers: { ...UNCOMPRESSED, Range: `bytes=${size}-` } })
  await rest.body?.cancel()
  return rest.status === PARTIAL_CONTENT
}

/** The bytes of a result. Throws, at the latest after the last of them, unless they are the whole file. */
export async function* download(api: Fetcher, file: OutputFile): AsyncGenerator<Uint8Array> {
  const { filename, subfolder, type } = file
  const route = `/view?${new URLSearchParams({ filename, subfolder, type })}`
  const response = await expectOk(api.fetchApi(route, { headers: UNCOMPRESSED }))
  let [size, head, tail] = [0, '', '']
  try {
    for await (const chunk of response.body ?? []) {
      size += chunk.length
      head += String.fromCharCode(...chunk.subarray(0, KEPT_BYTES - head.length))
      tail = (tail + String.fromCharCode(...chunk.subarray(-KEPT_BYTES))).slice(-KEPT_BYTES)
      yield chunk
    }
  } catch (cause) {
    throw bodyError(cause)
  }

  if (['image', 'video', 'audio'].includes(mediaKindOf(file))) {
    if (looksLikePage(head)) throw signInError(response)
    const isText =
      TEXT_TYPE.test(response.headers.get('content-type') ?? '') && !head.includes('\0')
    if (!size || (isText && !head.includes('<'))) throw new ApiError(say('notMedia'))
  }
  if (response.headers.has('content-length')) return
  const isCutPng = head.startsWith(PNG_START) && !tail.includes(PNG_END)
  if (isCutPng || (await hasMore(api, route, size))) throw new ApiError(say('cutShort'))
}
