/** Uploads, and the files that the server keeps for its user. */
import { stringifyJson } from '@/base/exactJson'
import { ApiError } from './errors'
import { expectOk, readJson } from './http'
import type { Fetcher } from './listings'
import type { UploadedFile, UserFileInfo } from './protocol'
import { say } from './say'

export interface UploadOptions {
  /** The file's own name, unless given. */
  name?: string
  subfolder?: string
  type?: 'input' | 'temp' | 'output'
  /** Without this, the server numbers the name when a different file has it. */
  overwrite?: boolean
  /** Takes the place of `fetchApi`, which cannot tell how far it has got. */
  post?: (route: string, body: FormData) => Promise<Response>
}

export interface StoreOptions {
  overwrite?: boolean
  /** False sends the data as it is, and not as JSON. */
  stringify?: boolean
  throwOnError?: boolean
  full_info?: boolean
}

const megabytes = (bytes: number, round: (value: number) => number): number =>
  round((bytes / 2 ** 20) * 10) / 10

export async function upload(
  api: Fetcher,
  file: Blob & { name?: string },
  { name = file.name ?? 'image.png', subfolder, type, overwrite, post }: UploadOptions,
  limit = Infinity,
): Promise<UploadedFile> {
  if (file.size > limit) {
    const sizes = { size: megabytes(file.size, Math.ceil), limit: megabytes(limit, Math.floor) }
    throw new ApiError(say('uploadTooLarge', { name, ...sizes }))
  }
  const body = new FormData()
  body.append('image', file, name)
  if (subfolder) body.append('subfolder', subfolder)
  if (type) body.append('type', type)
  if (overwrite) body.append('overwrite', 'true')
  const route = '/upload/image'
  return readJson(post?.(route, body) ?? api.fetchApi(route, { method: 'POST', body }))
}

export function userFileRoute(file: string): string {
  return `/userdata/${encodeURIComponent(file)}`
}

export async function storeUserFile(
  api: Fetcher,
  file: string,
  data: unknown,
  { overwrite = true, stringify = true, throwOnError = true, full_info = false }: StoreOptions,
): Promise<Response> {
  const route = `${userFileRoute(file)}?overwrite=${overwrite}&full_info=${full_info}`
  const body = stringify ? stringifyJson(data ?? null) : (data as BodyInit)
  const response = await api.fetchApi(route, { method: 'POST', body })
  if (!throwOnError) return response
  const { status } = response
  if (status === 409) throw new ApiError(say('fileExists', { file }), { status })
  if (status === 405 && file.includes('/')) {
    throw new ApiError(say('slashDecoded', { file }), { status })
  }
  return expectOk(response)
}

export async function listUserFiles(api: Fetcher, folder: string): Promise<UserFileInfo[]> {
  const dir = encodeURIComponent(folder.replace(/\/+$/, ''))
  const response = await api.fetchApi(
    `/userdata?dir=${dir}&recurse=true&split=false&full_info=true`,
  )
  return response.status === 404 ? [] : readJson(response)
}
