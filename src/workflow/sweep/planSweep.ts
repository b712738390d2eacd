import type { LGraph } from '@/graph'
import { nodeDefOf } from '@/nodes'
import { fileKindOf } from '../check/fileKinds'
import { runningNodes } from '../check/runningNodes'
import { WorkflowError } from '../WorkflowError'
import { axesOf, runOrder, type Axis, type Choice } from './axes'
import { fault } from './say'
import { findTarget, valuesFor } from './targets'

export type SweepList = [name: string, list: string | string[]]

export interface SweepPlan {
  axes: Axis[]
  /** The number of each job's cell. */
  order: number[]
  /** For each axis, whether each of its values names an input file. */
  areFiles: boolean[][]
  /** The titles of the nodes that cost money in each job. */
  paidNodes: string[]
}

function choiceOf(graph: LGraph, [name, list]: SweepList): Choice {
  try {
    const target = findTarget(graph, name)
    return { target, values: valuesFor(target, list) }
  } catch (error) {
    if (!(error instanceof WorkflowError)) throw error
    throw fault('about', { subject: name, message: error.message })
  }
}

/** @throws WorkflowError if the graph cannot take the lists. */
export function planSweep(graph: LGraph, lists: SweepList[]): SweepPlan {
  const choices = lists.map((list) => choiceOf(graph, list))
  return {
    axes: axesOf(choices),
    order: runOrder(choices),
    areFiles: choices.map(({ target, values }) =>
      values.map((value) => fileKindOf(target.widget, value) === 'input'),
    ),
    paidNodes: [...runningNodes(graph)]
      .filter(({ node }) => nodeDefOf(node)?.api_node)
      .map(({ node }) => node.getTitle()),
  }
}
