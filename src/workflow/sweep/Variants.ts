import { LGraph, type SerializedGraph } from '@/graph'
import { cloneJson, copyValue, setOwn, stringifyJson } from '@/base/exactJson'
import { textReplacer } from '@/nodes/textReplacements'
import { assign } from '../assign'
import { runningNodes, type RunningNode } from '../check/runningNodes'
import type { Source } from '../compile/SourceFinder'
import { valueFor, writeValue } from '../compile/widgetValues'
import type { ExecutionId, Prompt, PromptNode } from '../prompt'
import { WorkflowError } from '../WorkflowError'
import { valuesAt, type Axis } from './axes'
import { fault } from './say'
import { findTarget } from './targets'

export interface Compiled {
  output: Prompt
  workflow: SerializedGraph
}

function describe(source: Source): string {
  if ('slot' in source) return 'link'
  const held = {}
  copyValue(source.holder, 'value', held)
  return stringifyJson(held)
}

const namesWidget = (input: string, source: Source): boolean =>
  input === 'filename_prefix' && 'holder' in source && /%.+\..+%/.test(String(source.holder.value))

/**
 * The prompts of a sweep's cells. Each is the prompt that was compiled once from the user's graph,
 * with only the swept inputs replaced. So what packs did to it stays, and so does all that was
 * left to chance. The values are set in a copy of the graph, which gives each cell's workflow.
 */
export class Variants {
  private readonly graph: LGraph
  private readonly before = new Map<ExecutionId, Map<string, string>>()
  /** What each swept text became, so that its `{a|b}` is the same along the other axes. */
  private readonly expanded = new Map<string, unknown>()
  private readonly reshapesNodes: boolean

  constructor(
    private readonly base: Compiled,
    private readonly axes: readonly Axis[],
  ) {
    this.graph = new LGraph(cloneJson(base.workflow))
    for (const { id, feeds } of runningNodes(this.graph)) {
      const values = [...feeds].map(([input, { source }]) => [input, describe(source)] as const)
      this.before.set(id, new Map(values))
    }
    this.reshapesNodes = axes.some(({ key }) =>
      findTarget(this.graph, key).uses.some(
        ({ running, input }) => running.feeds.get(input)?.widget?.reshapesNode,
      ),
    )
  }

  /** @throws WorkflowError if an input cannot take its value, or is absent with the others' values. */
  async at(cell: number): Promise<Compiled> {
    this.setValues(cell)
    const output = cloneJson(this.base.output)
    for (const running of runningNodes(this.graph)) {
      if (Object.hasOwn(output, running.id)) await this.patch(output[running.id].inputs, running)
    }
    return { output, workflow: this.graph.serialize() }
  }

  /** Lets go of the copy, whose nodes may hold elements that packs made. */
  dispose(): void {
    this.graph.clear()
  }

  private setValues(cell: number): void {
    // A dynamic combo forgets the values of the choice that it leaves.
    if (this.reshapesNodes) this.graph.configure(cloneJson(this.base.workflow))
    const values = valuesAt(this.axes, cell)
    const settings = this.axes.map(({ key }, index) => ({ key, value: values[index] }))
    // Such a combo comes before the inputs that it brings, whose names are longer.
    for (const { key, value } of settings.sort((a, b) => a.key.length - b.key.length)) {
      try {
        assign(this.graph, key, value)
      } catch (error) {
        if (!(error instanceof WorkflowError)) throw error
        throw fault('about', { subject: key, message: error.message })
      }
    }
  }

  private async patch(
    inputs: PromptNode['inputs'],
    { id, node, feeds }: RunningNode,
  ): Promise<void> {
    const before = this.before.get(id)
    const changed = [...feeds].flatMap(([input, { source }]) =>
      describe(source) !== before?.get(input) || namesWidget(input, source) ? input : [],
    )
    if (!changed.length) return
    const isAffected = (input: string): boolean =>
      changed.some((name) => input === name || input.startsWith(`${name}.`))

    for (const input of Object.keys(inputs)) {
      if (isAffected(input) && !feeds.has(input)) delete inputs[input]
    }
    for (const [input, { widget, source }] of feeds) {
      if ('slot' in source || !isAffected(input)) continue
      const held = await valueFor(node, widget, source)
      writeValue(inputs, input, held, widget, textReplacer(this.graph))
      if (!widget?.dynamicPrompts) continue
      const text = `${id}.${input} ${describe(source)}`
      if (this.expanded.has(text)) setOwn(inputs, input, this.expanded.get(text))
      else this.expanded.set(text, inputs[input])
    }
    node.onPromptInputs?.(inputs)
  }
}
