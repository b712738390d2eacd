import fs from 'node:fs/promises'
import { basename } from 'node:path'
import type { ComfyApi } from '@/api/ComfyApi'
import { localFile, type LocalInput } from '../localInputs'
import { setValues, type Opened } from '../Opened'
import { say } from '../say'
import type { RunOptions } from './types'

/** Resolves to the file's name on the server, which renames one whose name is taken. */
async function upload(api: ComfyApi, path: string, options: RunOptions): Promise<string> {
  options.signal?.throwIfAborted()
  const file = new Blob([await fs.readFile(path)])
  const { name, subfolder } = await api.uploadImage(file, { name: basename(path) })
  options.onMessage?.(say('uploaded', { path }))
  return subfolder ? `${subfolder}/${name}` : name
}

/** Uploads each file once, and gives the inputs the server's names. */
export async function uploadInputs(
  api: ComfyApi,
  opened: Opened,
  inputs: LocalInput[],
  options: RunOptions,
): Promise<void> {
  const names = new Map<string, string>()
  for (const { nodeId, input, path } of inputs) {
    if (!names.has(path)) names.set(path, await upload(api, path, options))
    await setValues(opened, { [`${nodeId}.${input}`]: names.get(path) })
  }
}

/** The server's name for a file that the user has named, here or there. */
export async function uploadIfLocal(
  api: ComfyApi,
  name: string,
  folders: string[],
  options: RunOptions,
): Promise<string> {
  const path = await localFile(name, folders, true)
  return path ? upload(api, path, options) : name
}
