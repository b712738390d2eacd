import type { LGraph } from '@/graph'
import { assign } from './assign'
import type { InputAddress } from './assign/findInput'
import { checkGraph, type Problem } from './check'
import { fileKindOf } from './check/fileKinds'
import { runningNodes } from './check/runningNodes'
import { planSweep, type SweepList, type SweepPlan } from './sweep/planSweep'

export interface NamedFile extends InputAddress {
  name: string
}

/** What a program asks of an open workflow. All of it is JSON, so the graph may be in a browser. */
export interface GraphCalls {
  assign(key: string, value: unknown): Promise<InputAddress>
  problems(): Promise<Problem[]>
  inputFiles(): Promise<NamedFile[]>
  planSweep(lists: SweepList[]): Promise<SweepPlan>
}

function* inputFiles(graph: LGraph): Generator<NamedFile> {
  for (const { id, feeds } of runningNodes(graph)) {
    for (const [input, { widget, source }] of feeds) {
      if (widget && 'holder' in source && fileKindOf(widget, source.holder.value) === 'input')
        yield { nodeId: id, input, name: String(source.holder.value) }
    }
  }
}

export const graphCalls = (graph: LGraph): GraphCalls => ({
  assign: async (key, value) => assign(graph, key, value),
  problems: async () => checkGraph(graph),
  inputFiles: async () => [...inputFiles(graph)],
  planSweep: async (lists) => planSweep(graph, lists),
})
