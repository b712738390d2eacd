import type { ComfyApi } from '@/api/ComfyApi'
import type { Batch } from '@/api/outbox/Batch'
import type { Prompt } from '@/workflow'
import type { ForeignNode } from '@/workflow/foreignNodes'
import type { GraphCalls } from '@/workflow/graphCalls'
import type { InputValue } from '@/workflow/sweep/withValues'
import type { ScriptLoss } from './packScripts'
import { about } from './say'
import type { Assignments } from './types'

export interface JobOrder {
  /** What the editor's queue and gallery call the workflow. */
  name?: string
  sweep?: { title: string; cells: InputValue[][] }
}

/** A workflow that is open, in this process or in a browser. */
export interface Opened extends GraphCalls {
  /** What was repaired, or is in doubt. Compiling may add to them. */
  readonly notes: string[]
  readonly foreignNodes: ForeignNode[]
  /** The nodes that the prompt would get wrong, since their scripts have not run. */
  readonly losses: ScriptLoss[]
  /** The file's prompt, if the graph was rebuilt from it. */
  readonly givenPrompt?: Prompt
  compile(): Promise<Prompt>
  /** Sends nothing. */
  makeBatch(order: JobOrder, api: ComfyApi, signal?: AbortSignal): Promise<Batch>
}

/** The nodes that would run and have no definition. */
export const unknownNodesOf = ({ foreignNodes }: Opened): ForeignNode[] =>
  foreignNodes.filter(({ pack }) => pack === undefined)

/** In order, so that a dynamic combo's choice can bring the input that is set next. */
export async function setValues(
  opened: Opened,
  assignments: Assignments = {},
): Promise<Set<unknown>> {
  const pairs = Symbol.iterator in assignments ? assignments : Object.entries(assignments)
  const values = new Set<unknown>()
  for (const [key, value] of pairs as Iterable<readonly [string, unknown]>) {
    await about(key, () => opened.assign(key, value))
    values.add(value)
  }
  return values
}
