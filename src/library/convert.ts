import type { SerializedGraph } from '@/graph'
import type { Prompt } from '@/workflow/prompt'
import { WorkflowError } from '@/workflow/WorkflowError'
import { findDefinitions } from './definitions'
import { withNodeTypes } from './nodeTypes'
import { setValues, unknownNodesOf, type Opened } from './Opened'
import { OpenWorkflow } from './OpenWorkflow'
import { refuseLosses } from './packScripts'
import { readSource } from './readSource'
import { fault, listOf, say } from './say'
import type { Assignments, BrowserOptions, DefinitionOptions, Definitions, Source } from './types'
import { withOpened } from './withOpened'

export interface ConvertOptions extends DefinitionOptions, BrowserOptions {
  /** `prompt` unless given. */
  to?: 'prompt' | 'workflow'
  set?: Assignments
}

export interface PromptResult {
  prompt: Prompt
  /** What was repaired or is in doubt, such as a node that needs its pack's script. */
  warnings: string[]
}

export interface WorkflowResult {
  workflow: SerializedGraph
  warnings: string[]
}

/** Returns a warning if the file names all of their values, and throws if it does not. */
function judgeUnknownNodes(opened: Opened, { origin, source }: Definitions): string[] {
  const [unknownNodes, { givenPrompt }] = [unknownNodesOf(opened), opened]
  // A prompt needs no definitions, and that the engine lacks a type says nothing of a real server.
  if (givenPrompt && source === 'engine') return []
  const unnamed = unknownNodes.filter(({ lacksNames }) => lacksNames)
  const types = listOf((unnamed.length ? unnamed : unknownNodes).map(({ type }) => type))
  if (unnamed.length) {
    const cause = say('unnamedValues', { types, origin })
    throw new WorkflowError([cause, say('supplyDefinitions'), say('maybeScript')].join('\n'))
  }
  if (!types) return []
  const warning = say('unknownTypes', { types, origin })
  return [givenPrompt ? warning : `${warning} ${say('maybeScript')}`]
}

/**
 * Compiles a workflow to the prompt that a server runs, or with `to: 'workflow'` gives the workflow
 * that a file holds. Write the result with `stringifyJson` to keep the digits of large seeds.
 *
 * @throws WorkflowError if the file is damaged, the values of a node cannot be named, or a script
 * that it needs cannot run.
 */
export function convert(
  source: Source,
  options?: ConvertOptions & { to?: 'prompt' },
): Promise<PromptResult>
export function convert(
  source: Source,
  options: ConvertOptions & { to: 'workflow' },
): Promise<WorkflowResult>
export function convert(
  source: Source,
  options?: ConvertOptions,
): Promise<PromptResult | WorkflowResult>
export async function convert(
  source: Source,
  options: ConvertOptions = {},
): Promise<PromptResult | WorkflowResult> {
  const { to = 'prompt', set } = options
  if (to !== 'prompt' && to !== 'workflow') throw fault('badFormat', { to })
  const contents = await readSource(source)
  const definitions = await findDefinitions(options)
  if (to === 'workflow') {
    return withNodeTypes(definitions, async () => {
      const opened = await OpenWorkflow.open(contents)
      await setValues(opened, set)
      const warnings = [...definitions.warnings, ...opened.notes]
      return { workflow: opened.graph.serialize(), warnings }
    })
  }
  return withOpened({ contents, definitions }, options, async (opened) => {
    refuseLosses(opened.losses)
    const ofUnknown = judgeUnknownNodes(opened, definitions)
    await setValues(opened, set)
    const prompt = await opened.compile()
    return { prompt, warnings: [...definitions.warnings, ...opened.notes, ...ofUnknown] }
  })
}
