/** Fetches what a job gave, and makes the gallery's records of it. */
import { mediaKindOf } from '@/api/mediaKind'
import { outputFiles, outputTexts, pathOf, type OutputFile } from '@/api/outputFiles'
import type { NodeOutput } from '@/api/protocol'
import { useEditor } from '@/stores/editor'
import { storageScope } from '@/stores/storage/database'
import { read } from '@/stores/results/gallery/database'
import { inspectFile } from '@/stores/results/gallery/files'
import { fingerprintOf } from '@/base/fingerprint'
import { gzipJson } from '@/base/gzipJson'
import type { Result, WholeResult } from '@/stores/results/gallery/records'
import type { ExecutionId } from '@/workflow'
import type { FinishedJob } from './finishedJob'
import { recipeOf } from './recipe'
import { thumbnailOf } from './thumbnails'

const LONGEST_CAPTION = 300
const LONGEST_KEYWORDS = 4_000

type Found = Pick<Result, 'kind' | 'file' | 'fingerprint'> & { original?: Blob; text?: string }

async function findFile({ filename, subfolder, type }: OutputFile): Promise<Found | undefined> {
  const file = { filename, subfolder, type }
  const inspected = type === 'input' ? undefined : await inspectFile(file)
  return inspected && { kind: mediaKindOf(file), file, ...inspected }
}

/** One at a time, so that a batch of large pictures is never in memory at once. */
async function* foundIn(output: NodeOutput): AsyncGenerator<Found> {
  for (const file of outputFiles(output)) {
    const found = await findFile(file)
    if (found) yield found
  }
  const text = outputTexts(output).join('\n')
  if (!text.trim()) return
  const original = new Blob([text], { type: 'text/plain' })
  yield { kind: 'text', fingerprint: fingerprintOf(text), original, text }
}

/** What was fetched may then be the later job's, and must not get this one's prompt. */
function isOverwritten({ file }: Found, { id }: FinishedJob): boolean {
  const { faults = [] } = useEditor().runs.jobs.get(id) ?? {}
  const own = file?.type === 'output' && pathOf(file)
  return faults.some(({ kind, path }) => kind === 'overwritten' && path === own)
}

/** A text has no name, so its place is the node that showed it. */
function idOf({ file, fingerprint }: Found, job: FinishedJob, nodeId: ExecutionId): string {
  const place = file ? [file.type, file.subfolder, file.filename] : [job.workflowName, nodeId]
  return fingerprintOf(JSON.stringify([storageScope(), fingerprint, place]))
}

async function wholeOf(
  id: string,
  found: Found,
  job: FinishedJob,
  nodeId: ExecutionId,
): Promise<WholeResult> {
  const { kind, file, fingerprint, text } = found
  const { workflowName } = job
  const { texts, words } = recipeOf(job.source.prompt, nodeId)
  const { picture, size } = (file && (await thumbnailOf(file, found.original))) ?? {}
  const original = file ? undefined : found.original
  const caption = text ?? texts.find(({ isNegative }) => !isNegative)?.value ?? ''
  const keywords = [workflowName, file?.subfolder, file?.filename, ...words, text]
  const result: Result = {
    format: 1,
    id,
    scope: storageScope(),
    jobId: job.id,
    nodeId,
    time: job.time,
    kind,
    file,
    fingerprint,
    size,
    workflowName,
    caption: caption.slice(0, LONGEST_CAPTION),
    keywords: keywords.filter(Boolean).join('\n').slice(0, LONGEST_KEYWORDS).toLowerCase(),
    isFavourite: false,
    bytes: (picture?.size ?? 0) + (original?.size ?? 0),
  }
  return { result, picture, original }
}

/**
 * The ids of all the job's results, and those of them that the gallery lacks.
 *
 * @throws if the server cannot be reached. A file that it no longer has is left out.
 */
export async function gatherResults(
  job: FinishedJob,
): Promise<{ resultIds: string[]; wholes: WholeResult[] }> {
  const resultIds: string[] = []
  const wholes: WholeResult[] = []
  for (const [nodeId, output] of job.outputs) {
    for await (const found of foundIn(output)) {
      const id = idOf(found, job, nodeId)
      if (resultIds.includes(id) || isOverwritten(found, job)) continue
      resultIds.push(id)
      if (!(await read('results', id))) wholes.push(await wholeOf(id, found, job, nodeId))
    }
  }
  if (wholes.length) wholes[0].source = await gzipJson(job.source)
  for (const [index, { result }] of wholes.entries()) {
    // Within the job's millisecond, this keeps the order of its outputs.
    result.time -= index / wholes.length
    result.bytes +=
      JSON.stringify(result).length + Math.ceil(wholes[0].source!.size / wholes.length)
  }
  return { resultIds, wholes }
}
