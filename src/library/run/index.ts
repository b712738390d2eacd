import { AsyncResource } from 'node:async_hooks'
import { parse, resolve } from 'node:path'
import type { Batch } from '@/api/outbox/Batch'
import { clientOf, labelOf } from '@/server/backendAddress'
import type { FileContents } from '@/workflow/files'
import { titleOf } from '@/workflow/sweep/labels'
import { serverDefinitions } from '../definitions'
import { findLocalInputs, foldersNear } from '../localInputs'
import { setValues, unknownNodesOf } from '../Opened'
import { refuseLosses } from '../packScripts'
import { defaultDataFolder } from '../places'
import { readSource } from '../readSource'
import { listOf, say } from '../say'
import { findServer, withEngine } from '../servers'
import type { Source } from '../types'
import { withOpened } from '../withOpened'
import { withConnection, type Connection } from './connection'
import { followJobs } from './followJobs'
import { failureOf } from './outcome'
import { saveResults } from './outputs'
import { prepareSweep, readSweep, type PreparedSweep } from './prepareSweep'
import { progressOf } from './progress'
import { runSweep } from './runSweep'
import { sendBatch } from './sendBatch'
import { RunError, type RunOptions, type RunResult } from './types'
import { uploadIfLocal, uploadInputs } from './uploads'
import { makeFolder } from './wholeFiles'

interface Plan {
  contents: FileContents
  url: URL
  onEngine: boolean
  /** Where the files that the workflow names may lie. */
  folders: string[]
  /** What the editor's queue and gallery call the workflow. */
  name?: string
}

interface Prepared {
  batch: Batch
  sweep?: PreparedSweep
  warnings: string[]
}

/** Makes every job before any is sent, so that a bad value costs nothing. */
async function prepare(plan: Plan, options: RunOptions): Promise<Prepared> {
  const { contents, url, onEngine, folders, name } = plan
  const { data = defaultDataFolder(), set, onMessage } = options
  const api = clientOf(url, options)
  const definitions = await serverDefinitions(url, onEngine ? undefined : data, options)
  return withOpened({ contents, definitions }, options, async (opened) => {
    refuseLosses(opened.losses)
    const types = listOf(unknownNodesOf(opened).map(({ type }) => type))
    if (types) {
      const params = { url: labelOf(url), types }
      throw new RunError(say(onEngine ? 'engineLacks' : 'serverLacks', params), 'rejected')
    }
    const typed = await setValues(opened, set)
    const sweepPlan = await readSweep(opened, options)
    const inputs = await findLocalInputs(await opened.inputFiles(), folders, typed)
    await uploadInputs(api, opened, inputs, options)
    const upload = (file: string): Promise<string> => uploadIfLocal(api, file, folders, options)
    const sweep = sweepPlan && (await prepareSweep(sweepPlan, upload))
    const order = { name, sweep: sweep && { title: titleOf(sweep.axes), cells: sweep.values } }
    const batch = await opened.makeBatch(order, api, options.signal)
    const warnings = [...definitions.warnings, ...opened.notes]
    for (const warning of warnings) onMessage?.(warning)
    return { batch, sweep, warnings }
  })
}

async function runOne(
  connection: Connection,
  { batch, warnings }: Prepared,
  options: RunOptions,
): Promise<RunResult> {
  const { signal, onProgress } = options
  const [{ job, error, prompt }] = await sendBatch(connection, batch, signal)
  if (!job) throw error instanceof DOMException ? signal?.reason : error
  const onChange = (): unknown => job.active && onProgress?.(progressOf(job, prompt))
  await followJobs([job], { ...connection, signal, onChange })

  const { files, outputs, failures } = await saveResults(connection, job, options)
  const result = { jobId: job.id, files, outputs, warnings }
  const failure = failureOf(job, prompt, result, failures)
  if (failure) throw failure
  return result
}

async function runOn(plan: Plan, options: RunOptions): Promise<RunResult> {
  // Whatever request an abort has ended, its own reason is the one to give.
  const prepared = await prepare(plan, options).finally(() => options.signal?.throwIfAborted())
  const { batch, sweep, warnings } = prepared
  await makeFolder(options.out ?? '.')
  return withConnection(plan.url, batch.requestAt(0)!.prompt, options, (connection) =>
    sweep
      ? runSweep(connection, batch, sweep, warnings, options)
      : runOne(connection, prepared, options),
  )
}

/**
 * Uploads the local files that a workflow names, runs it, and saves what it gives. With no
 * `backend` and no local ComfyUI, it runs on the built-in engine, in this process.
 *
 * @throws RunError if a job does not wholly succeed.
 */
export async function run(source: Source, given: RunOptions = {}): Promise<RunResult> {
  // Bound, so that the callback sees the caller's node types and not this run's.
  const options = { ...given, onMessage: given.onMessage && AsyncResource.bind(given.onMessage) }
  const contents = await readSource(source)
  const folders = foldersNear(source)
  const name = typeof source === 'string' ? parse(source).name : undefined
  const url = await findServer(options)
  options.onMessage?.(url ? say('runningOn', { url: labelOf(url) }) : say('runningOnEngine'))
  if (url) return runOn({ contents, url, onEngine: false, folders, name }, options)

  folders.push(resolve(options.data ?? defaultDataFolder(), 'input'))
  return withEngine((url) => runOn({ contents, url, onEngine: true, folders, name }, options))
}
