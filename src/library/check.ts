import type { Problem } from '@/workflow/check/Problem'
import { findDefinitions } from './definitions'
import { findLocalInputs, foldersNear } from './localInputs'
import type { ScriptLoss } from './packScripts'
import { readSource } from './readSource'
import { say } from './say'
import type { BrowserOptions, DefinitionOptions, Source } from './types'
import { withOpened } from './withOpened'

export interface CheckOptions extends DefinitionOptions, BrowserOptions {}

export interface CheckResult {
  /** Whether none of the problems is an error. */
  ok: boolean
  problems: Problem[]
  /** What was repaired or is in doubt, such as a node that needs its pack's script. */
  warnings: string[]
}

const problemOf = ({ node: { id, type, title }, reason }: ScriptLoss): Problem => ({
  kind: 'missing-node',
  severity: 'error',
  nodeId: id,
  nodeType: type,
  title,
  message: `${say('scriptNeeded')} ${reason}`,
})

/**
 * Finds missing nodes, models and input files, unconnected inputs and bad values. An input file
 * that `run` would upload is not missing.
 *
 * @throws WorkflowError if the file cannot be read.
 */
export async function check(source: Source, options: CheckOptions = {}): Promise<CheckResult> {
  const contents = await readSource(source)
  const definitions = await findDefinitions(options)
  return withOpened({ contents, definitions, keepsWorkflow: true }, options, async (opened) => {
    const local = await findLocalInputs(await opened.inputFiles(), foldersNear(source))
    const atHand = new Set(local.map(({ nodeId, input }) => `${nodeId} ${input}`))
    const found = await opened.problems()
    const problems = [
      // An unknown node is among those found already.
      ...opened.losses.filter(({ node }) => node.pack).map(problemOf),
      ...found.filter(({ nodeId, input }) => !atHand.has(`${nodeId} ${input}`)),
    ]
    return {
      ok: problems.every(({ severity }) => severity !== 'error'),
      problems,
      warnings: [...definitions.warnings, ...opened.notes],
    }
  })
}
