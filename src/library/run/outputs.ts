import fs, { type FileHandle } from 'node:fs/promises'
import { join, parse } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import type { ComfyApi } from '@/api/ComfyApi'
import { ApiError } from '@/api/errors'
import { expectOk } from '@/api/http'
import { outputFiles, type OutputFile } from '@/api/outputFiles'
import type { Job } from '@/api/RunTracker'
import { messageOf } from '@/base/messages'
import { codeOf } from '@/server/errors'
import { say } from '../say'
import type { JobResult } from './types'

/** The server announces a job's end before it writes the history entry. */
const HISTORY_DELAYS_MS = [0, 50, 200, 1_000]
/** ComfyUI's counter, as in `ComfyUI_00012_.png`. */
const COUNTER = /(?<=_)\d{5,15}(?=_?$)/
const UNSAFE_IN_NAMES = /[<>:"|?*\p{Cc}]/gu

/** History also has the outputs of cached nodes, and those whose events were lost. */
export async function collectOutputs(api: ComfyApi, job: Job): Promise<JobResult['outputs']> {
  const heard = [...job.nodes].flatMap(([id, { output }]) => (output ? [[id, output]] : []))
  const outputs = Object.fromEntries(heard) as JobResult['outputs']
  for (const delay of job.status === 'succeeded' ? HISTORY_DELAYS_MS : []) {
    await pause(delay)
    const item = await api.getHistoryItem(job.id).catch(() => undefined)
    if (item && Object.keys(item.outputs).length) return { ...outputs, ...item.outputs }
  }
  return outputs
}

export async function makeFolder(path: string): Promise<void> {
  try {
    await fs.mkdir(path, { recursive: true })
    await fs.access(path, fs.constants.W_OK)
  } catch (cause) {
    throw new Error(say('cannotSave', { path, cause: messageOf(cause) }), { cause })
  }
}

/** The server's names may be anything, and must not lead out of the folder. */
function safeParts(path: string): string[] {
  return path
    .split(/[/\\]/)
    .filter((part) => !/^[.\s]*$/.test(part))
    .map((part) => part.replace(UNSAFE_IN_NAMES, '_'))
}

function numbered(filename: string, step: number): string {
  const { name, ext } = parse(filename)
  if (!COUNTER.test(name)) return step ? `${name} (${step + 1})${ext}` : filename
  return name.replace(COUNTER, (count) => String(Number(count) + step).padStart(5, '0')) + ext
}

/** Never a file that is there already, even if another run is saving at this moment. */
export async function createFile(folder: string, filename: string): Promise<[string, FileHandle]> {
  for (let step = 0; ; step++) {
    const path = join(folder, numbered(filename, step))
    try {
      return [path, await fs.open(path, 'wx')]
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error
    }
  }
}

async function download(api: ComfyApi, file: OutputFile, out: string): Promise<string> {
  const { filename, subfolder, type } = file
  const folder = join(out, ...safeParts(subfolder))
  await makeFolder(folder)
  const query = new URLSearchParams({ filename, subfolder, type })
  const { body } = await expectOk(api.fetchApi(`/view?${query}`))
  const [path, handle] = await createFile(folder, safeParts(filename).at(-1) ?? 'output')
  try {
    await fs.writeFile(handle, body ?? '').finally(() => handle.close())
    return path
  } catch (cause) {
    await fs.rm(path, { force: true })
    throw new ApiError(say('cannotSave', { path, cause: messageOf(cause) }), { cause })
  }
}

/** Saves what the workflow saved, or its previews if it saved nothing. A failure spares the rest. */
export async function saveFiles(
  api: ComfyApi,
  outputs: JobResult['outputs'],
  out: string,
): Promise<{ files: JobResult['files']; failures: string[] }> {
  const all = Object.entries(outputs).flatMap(([nodeId, output]) =>
    outputFiles(output).map((file) => ({ nodeId, file })),
  )
  const wanted = all.some(({ file }) => file.type === 'output') ? 'output' : 'temp'
  const seen = new Set<string>()
  const files: JobResult['files'] = []
  const failures: string[] = []
  for (const { nodeId, file } of all) {
    const name = [file.subfolder, file.filename].filter(Boolean).join('/')
    if (file.type !== wanted || seen.has(name)) continue
    seen.add(name)
    try {
      files.push({ nodeId, path: await download(api, file, out) })
    } catch (error) {
      failures.push(say('about', { subject: name, message: messageOf(error) }))
    }
  }
  return { files, failures }
}
