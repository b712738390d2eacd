import fs from 'node:fs/promises'
import { basename } from 'node:path'
import type { ComfyApi } from '@/api/ComfyApi'
import type { LocalInput } from '../localInputs'
import type { OpenWorkflow } from '../OpenWorkflow'
import { say } from '../say'
import type { RunOptions } from './types'

/** Uploads each file once. The server renames one whose name is taken, and the inputs follow. */
export async function uploadInputs(
  api: ComfyApi,
  opened: OpenWorkflow,
  inputs: LocalInput[],
  { signal, onMessage }: RunOptions,
): Promise<void> {
  const names = new Map<string, string>()
  for (const { nodeId, input, path } of inputs) {
    signal?.throwIfAborted()
    if (!names.has(path)) {
      const file = new Blob([await fs.readFile(path)])
      const { name, subfolder } = await api.uploadImage(file, { name: basename(path) })
      names.set(path, subfolder ? `${subfolder}/${name}` : name)
      onMessage?.(say('uploaded', { path }))
    }
    await opened.set({ [`${nodeId}.${input}`]: names.get(path) })
  }
}
