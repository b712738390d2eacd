import { AsyncResource } from 'node:async_hooks'
import { parse, resolve } from 'node:path'
import type { ComfyApi } from '@/api/ComfyApi'
import { PromptRejectedError } from '@/api/errors'
import { RunTracker } from '@/api/RunTracker'
import { clientOf, labelOf } from '@/server/backendAddress'
import type { FileContents } from '@/workflow/files'
import type { Compiled } from '@/workflow/sweep/Variants'
import { serverDefinitions } from '../definitions'
import { findLocalInputs, foldersNear } from '../localInputs'
import { withNodeTypes } from '../nodeTypes'
import { OpenWorkflow } from '../OpenWorkflow'
import { defaultDataFolder } from '../places'
import { readSource } from '../readSource'
import { listOf, say } from '../say'
import { findServer, withEngine } from '../servers'
import type { Source } from '../types'
import { connect, followJobs, type Connection } from './followJobs'
import { failureOf, rejectionOf } from './outcome'
import { collectOutputs, makeFolder, saveFiles } from './outputs'
import { prepareSweep, readSweep, type PreparedSweep } from './prepareSweep'
import { progressOf } from './progress'
import { runSweep } from './runSweep'
import { RunError, type RunOptions, type RunResult } from './types'
import { uploadIfLocal, uploadInputs } from './uploads'

interface Plan {
  contents: FileContents
  url: URL
  onEngine: boolean
  /** Where the files that the workflow names may lie. */
  folders: string[]
  /** What the editor's queue and gallery call the workflow. */
  name?: string
}

interface Prepared extends Compiled {
  name?: string
  warnings: string[]
}

async function prepare(
  api: ComfyApi,
  plan: Plan,
  options: RunOptions,
): Promise<{ single: Prepared; sweep?: PreparedSweep }> {
  const { contents, url, onEngine, folders, name } = plan
  const { data = defaultDataFolder(), set, onMessage } = options
  const definitions = await serverDefinitions(url, onEngine ? undefined : data)
  return withNodeTypes(definitions, async () => {
    const opened = await OpenWorkflow.openToCompile(contents)
    if (opened.unknownNodes.length) {
      const params = {
        url: labelOf(url),
        types: listOf(opened.unknownNodes.map(({ type }) => type)),
      }
      throw new RunError(say(onEngine ? 'engineLacks' : 'serverLacks', params), 'rejected')
    }
    await opened.set(set)
    const choices = await readSweep(opened.graph, options)
    const warnings = [...definitions.warnings, ...opened.notes]
    for (const warning of warnings) onMessage?.(warning)
    const inputs = await findLocalInputs(opened.graph, folders, opened.assignedValues)
    await uploadInputs(api, opened, inputs, options)
    const base = { output: await opened.compile(), workflow: opened.graph.serialize() }
    const single = { ...base, name, warnings }
    if (!choices.length) return { single }
    const upload = (file: string): Promise<string> => uploadIfLocal(api, file, folders, options)
    return { single, sweep: { ...(await prepareSweep(base, choices, upload)), name } }
  })
}

async function runOne(
  { api, tracker }: Connection,
  { name, warnings, ...compiled }: Prepared,
  { out = '.', signal, onProgress }: RunOptions,
): Promise<RunResult> {
  const prompt = compiled.output
  const job = await tracker.submit(0, compiled, { name }).catch((error: unknown) => {
    throw error instanceof PromptRejectedError ? rejectionOf(error, prompt) : error
  })
  const onChange = (): unknown => job.active && onProgress?.(progressOf(job, prompt))
  await followJobs([job], { api, tracker, signal, onChange })

  const outputs = await collectOutputs(api, job)
  const { files, failures } = await saveFiles(api, outputs, out)
  const result = { jobId: job.id, files, outputs, warnings }
  const failure = failureOf(job, prompt, result, failures)
  if (failure) throw failure
  return result
}

async function runOn(plan: Plan, options: RunOptions): Promise<RunResult> {
  const { WebSocket } = await import('ws')
  const api = clientOf(plan.url, WebSocket)
  const tracker = new RunTracker(api)
  try {
    const { single, sweep } = await prepare(api, plan, options)
    await makeFolder(options.out ?? '.')
    await connect(api)
    options.signal?.throwIfAborted()
    return await (sweep
      ? runSweep({ api, tracker }, sweep, single.warnings, options)
      : runOne({ api, tracker }, single, options))
  } finally {
    tracker.dispose()
    api.close()
  }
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
