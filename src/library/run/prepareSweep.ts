import type { LGraph } from '@/graph'
import { stringifyJson } from '@/base/exactJson'
import { nodeDefOf } from '@/nodes'
import { fileKindOf } from '@/workflow/check/fileKinds'
import { runningNodes } from '@/workflow/check/runningNodes'
import {
  axesOf,
  cellCount,
  inputValuesAt,
  runOrder,
  type Axis,
  type Choice,
} from '@/workflow/sweep/axes'
import { findTarget, valuesFor } from '@/workflow/sweep/targets'
import type { InputValue } from '@/workflow/sweep/withValues'
import { about, fault, listOf, say } from '../say'
import { RunError, type RunOptions } from './types'

export interface PreparedSweep {
  axes: Axis[]
  /** The number of each job's cell. */
  order: number[]
  /** For each job, with the server's names for files. */
  values: InputValue[][]
}

function asText(value: unknown): string {
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) {
    throw fault('inexactSweep', { value: String(value) })
  }
  return typeof value === 'object' ? stringifyJson(value) : String(value)
}

function refusePaidNodes(graph: LGraph, count: number): void {
  const paid = [...runningNodes(graph)].filter(({ node }) => nodeDefOf(node)?.api_node)
  if (!paid.length) return
  const nodes = listOf(paid.map(({ node }) => node.getTitle()))
  throw new RunError(say('paidSweep', { count, nodes }), 'rejected')
}

/** What the options ask to sweep, checked against the graph. */
export async function readSweep(graph: LGraph, options: RunOptions): Promise<Choice[]> {
  const { sweep = {}, allowPaid } = options
  const choices: Choice[] = []
  for (const [name, list] of Symbol.iterator in sweep ? sweep : Object.entries(sweep)) {
    await about(name, () => {
      const target = findTarget(graph, name)
      const values = valuesFor(target, Array.isArray(list) ? list.map(asText) : asText(list))
      choices.push({ target, values })
    })
  }
  const count = cellCount(axesOf(choices))
  if (choices.length && !allowPaid) refusePaidNodes(graph, count)
  return choices
}

/** @param upload Gives the server's name for an input file. */
export async function prepareSweep(
  choices: Choice[],
  upload: (name: string) => Promise<string>,
): Promise<PreparedSweep> {
  const axes = axesOf(choices)
  const sent = structuredClone(axes)
  for (const [index, { target, values }] of choices.entries()) {
    for (const [place, value] of values.entries()) {
      const isFile = fileKindOf(target.widget, value) === 'input'
      if (isFile) sent[index].values[place] = await upload(value)
    }
  }
  const order = runOrder(choices)
  return { axes, order, values: order.map((cell) => inputValuesAt(sent, cell)) }
}
