import { Command } from 'commander'
import { messageOf } from '@/base/messages'
import { withOneBrowser } from '@/library/browser/sharing'
import { check, type CheckOptions, type CheckResult } from '@/library/check'
import { findDefinitions } from '@/library/definitions'
import { say } from '@/library/say'
import { defsOption, withBrowserOptions, withServerOptions } from './options'
import { exitOnSignals, print, printJson, sourceOf, tell } from './terminal'

interface Report extends CheckResult {
  file: string
  /** Why the file could not be checked at all. */
  error?: string
}

async function reportOn(file: string, options: CheckOptions): Promise<Report> {
  try {
    return { file, ...(await check(await sourceOf(file), options)) }
  } catch (error) {
    return { file, ok: false, problems: [], warnings: [], error: messageOf(error) }
  }
}

function printReport({ file, problems, warnings, error }: Report): void {
  const lines = [
    ...(error === undefined ? [] : [[say('error'), error]]),
    ...problems.map(({ severity, title, nodeId, message }) => [
      say(severity),
      say('node', { title, id: nodeId }),
      message,
    ]),
    ...warnings.map((warning) => [say('warning'), warning]),
  ]
  for (const parts of lines.length ? lines : [[say('noProblems')]])
    print([file, ...parts].join(': '))
}

async function checkFiles(
  files: string[],
  options: CheckOptions & { json?: boolean },
): Promise<void> {
  exitOnSignals()
  const defs = await findDefinitions(options)
  if (!options.defs && !options.backend && !options.engine) {
    tell(say('using', { origin: defs.origin }))
    if (defs.source === 'engine') tell(say('supplyDefinitions'))
  }
  const reports: Report[] = []
  await withOneBrowser(async () => {
    for (const file of files) {
      const report = await reportOn(file, { ...options, defs })
      reports.push(report)
      if (!options.json) printReport(report)
    }
  })
  const failed = reports.filter(({ ok }) => !ok).length
  if (options.json) printJson(reports)
  else if (files.length > 1) print(say('summary', { failed, count: files.length }))
  if (failed) process.exitCode = 1
}

export function checkCommand(): Command {
  const command = new Command('check')
    .description('report missing nodes, models and files, and bad values')
    .argument('<files...>', 'workflows, API prompts, or media that holds them')
    .option('--json', 'print the reports as JSON')
    .addOption(defsOption())
  return withServerOptions(withBrowserOptions(command)).action(checkFiles)
}
