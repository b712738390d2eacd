import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import type { ComfyApi } from '@/api/ComfyApi'
import { outputFiles, type OutputFile } from '@/api/outputFiles'
import type { Job } from '@/api/RunTracker'
import { messageOf } from '@/base/messages'
import { say } from '../say'
import type { Connection } from './connection'
import { download } from './download'
import type { JobResult, RunOptions } from './types'
import { saveWhole } from './wholeFiles'

/** The server announces a job's end before it writes the history entry. */
const HISTORY_DELAYS_MS = [0, 50, 200, 1_000]
const UNSAFE_IN_NAMES = /[<>:"|?*\p{Cc}]/gu

export interface SavedResults extends Pick<JobResult, 'files' | 'outputs'> {
  /** A line for each thing that could not be had. */
  failures: string[]
}

/** History also has the outputs of cached nodes, and those whose events were lost. */
async function collectOutputs(api: ComfyApi, job: Job): Promise<Omit<SavedResults, 'files'>> {
  const heard = [...job.nodes].flatMap(([id, { output }]) => (output ? [[id, output]] : []))
  const outputs = Object.fromEntries(heard) as JobResult['outputs']
  let failures: string[] = []
  for (const delay of job.status === 'succeeded' ? HISTORY_DELAYS_MS : []) {
    await pause(delay)
    try {
      const item = await api.getHistoryItem(job.id)
      failures = []
      if (item && Object.keys(item.outputs).length) {
        return { outputs: { ...outputs, ...item.outputs }, failures }
      }
    } catch (error) {
      failures = [say('noHistory', { cause: messageOf(error) })]
    }
  }
  return { outputs, failures }
}

/** The server's names may be anything, and must not lead out of the folder. */
function safeParts(path: string): string[] {
  return path
    .split(/[/\\]/)
    .filter((part) => !/^[.\s]*$/.test(part))
    .map((part) => part.replace(UNSAFE_IN_NAMES, '_'))
}

/** What the workflow saved, or its previews if it saved nothing. By path on the server. */
function filesToFetch(
  outputs: JobResult['outputs'],
  hasOtherResults: boolean,
): Map<string, { nodeId: string; file: OutputFile }> {
  const all = Object.entries(outputs).flatMap(([nodeId, output]) =>
    outputFiles(output).map((file) => ({ nodeId, file })),
  )
  const hasSaved = hasOtherResults || all.some(({ file }) => file.type === 'output')
  const wanted = new Map<string, (typeof all)[number]>()
  for (const each of all) {
    const { subfolder, filename, type } = each.file
    const name = [subfolder, filename].filter(Boolean).join('/')
    if (type === (hasSaved ? 'output' : 'temp') && !wanted.has(name)) wanted.set(name, each)
  }
  return wanted
}

/** Saves the results of a job that is over. A failure spares the rest. */
export async function saveResults(
  { api, pictures, timeoutMs }: Connection,
  job: Job,
  { out = '.', signal }: RunOptions,
): Promise<SavedResults> {
  const sent = await pictures.take(job, { timeoutMs, signal })
  const files: JobResult['files'] = []
  const failures: string[] = []
  async function save(nodeId: string, subject: string, saving: Promise<string>): Promise<void> {
    try {
      files.push({ nodeId, path: await saving })
    } catch (error) {
      failures.push(say('about', { subject, message: messageOf(error) }))
    }
  }

  // These first, since there is no other copy of them.
  for (const { nodeId, pictures, isIncomplete } of sent) {
    const subject = say('node', { title: job.titleOf(nodeId), id: nodeId })
    if (isIncomplete) failures.push(say('about', { subject, message: say('picturesLost') }))
    for (const picture of pictures) {
      const name = `websocket_00001_.${picture.type === 'image/png' ? 'png' : 'jpg'}`
      await save(nodeId, subject, saveWhole(out, name, picture.stream()))
    }
  }
  const { outputs, failures: unheard } = await collectOutputs(api, job)
  const wasSent = sent.some(({ pictures }) => pictures.length > 0)
  for (const [name, { nodeId, file }] of filesToFetch(outputs, wasSent)) {
    const folder = join(out, ...safeParts(file.subfolder))
    const filename = safeParts(file.filename).at(-1) ?? 'output'
    await save(nodeId, name, saveWhole(folder, filename, download(api, file)))
  }
  return { files, outputs, failures: [...unheard, ...failures] }
}
