import { Command } from 'commander'
import { outputTexts } from '@/api/outputFiles'
import { run } from '@/library/run'
import { describeCell } from '@/library/run/runSweep'
import { RunError, type JobResult, type RunOptions, type RunResult } from '@/library/run/types'
import { about, say } from '@/library/say'
import {
  assignmentParser,
  parseNonEmpty,
  setOption,
  withBrowserOptions,
  withServerOptions,
} from './options'
import { ProgressBar } from './ProgressBar'
import { exitCodeOf, print, printJson, sourceOf, tell } from './terminal'

/** The first Ctrl+C stops the job. The second leaves at once. */
function stopOnSignals(bar: ProgressBar): AbortSignal {
  const stop = new AbortController()
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      bar.clear()
      process.exitCode = exitCodeOf(signal)
      if (stop.signal.aborted) process.exit()
      tell(say('stopping'))
      stop.abort(new Error(say('notStarted')))
    })
  }
  return stop.signal
}

const textsIn = ({ outputs = {} }: Partial<JobResult>): string[] =>
  Object.values(outputs).flatMap(outputTexts)

function printResult(result: RunResult, asJson?: boolean): void {
  if (asJson) return printJson(result)
  const { sweep, files } = result
  if (!sweep) for (const text of textsIn(result)) print(text)
  for (const cell of sweep?.cells ?? []) {
    for (const text of textsIn(cell)) print(`${describeCell(cell)}: ${text}`)
  }
  for (const { path } of [...files, ...(sweep?.grids ?? [])]) print(path)
}

async function runFile(file: string, options: RunOptions & { json?: boolean }): Promise<void> {
  const source = await sourceOf(file)
  const bar = new ProgressBar(process.stderr)
  const listeners: RunOptions = {
    signal: stopOnSignals(bar),
    onMessage(message) {
      bar.clear()
      tell(message)
    },
    onProgress: (progress) => bar.show(progress),
  }
  try {
    const running = about(file, () => run(source, { ...options, ...listeners }))
    const result = await running.finally(() => bar.clear())
    printResult(result, options.json)
    if (!result.files.length && !Object.keys(result.outputs).length) tell(say('nothingSaved'))
  } catch (error) {
    if (error instanceof RunError && error.result) printResult(error.result, options.json)
    throw error
  }
}

export function runCommand(): Command {
  const command = new Command('run')
    .description('run a workflow and save its outputs')
    .argument('<file>', 'a workflow, an API prompt, or media that holds one; - for standard input')
    .addOption(setOption())
    .option(
      '--sweep <NODE.INPUT=LIST>',
      'run once for each of a,b,c or FROM..TO:STEP, and make a grid (repeatable)',
      assignmentParser(say('badSweep')),
    )
    .option('--allow-paid', 'let a sweep run paid nodes')
    .option('--out <dir>', 'folder for the outputs', parseNonEmpty, '.')
    .option('--json', 'print the result as JSON')
  return withServerOptions(withBrowserOptions(command)).action(runFile)
}
