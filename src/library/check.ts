import { checkGraph } from '@/workflow/check'
import type { Problem } from '@/workflow/check/Problem'
import { findDefinitions } from './definitions'
import { findLocalInputs, foldersNear } from './localInputs'
import { withNodeTypes } from './nodeTypes'
import { OpenWorkflow } from './OpenWorkflow'
import { readSource } from './readSource'
import type { DefinitionOptions, Source } from './types'

export interface CheckResult {
  /** Whether none of the problems is an error. */
  ok: boolean
  problems: Problem[]
  /** What was repaired or is in doubt, such as a node that needs its pack's script. */
  warnings: string[]
}

/**
 * Finds missing nodes, models and input files, unconnected inputs and bad values. An input file
 * that `run` would upload is not missing.
 *
 * @throws WorkflowError if the file cannot be read.
 */
export async function check(source: Source, options: DefinitionOptions = {}): Promise<CheckResult> {
  const contents = await readSource(source)
  const definitions = await findDefinitions(options)
  const { graph, notes } = await withNodeTypes(definitions, () => OpenWorkflow.open(contents))
  const local = await findLocalInputs(graph, foldersNear(source))
  const atHand = new Set(local.map(({ nodeId, input }) => `${nodeId} ${input}`))
  const problems = checkGraph(graph).filter(
    ({ nodeId, input }) => !atHand.has(`${nodeId} ${input}`),
  )
  return {
    ok: problems.every(({ severity }) => severity !== 'error'),
    problems,
    warnings: [...definitions.warnings, ...notes],
  }
}
