/** Rebuilds a workflow from a prompt. It uses real nodes, as only they know their widgets. */
import { LGraph, LiteGraph, LLink, type InputSlot, type LGraphNode, type NodeId } from '@/graph'
import { copyValue, isRecord } from '@/base/exactJson'
import { PlaceholderNode } from '@/graph/PlaceholderNode'
import { reachInput } from '@/nodes/dynamic/autogrow'
import { updateMatchedTypes } from '@/nodes/dynamic/matchTypes'
import { checkData } from '../checkData'
import { escapeDynamicPrompt } from '../compile/dynamicPrompts'
import { MAX_NODE_PARTS, MAX_NODES } from '../limits'
import type { LoadedWorkflow, LoadNote } from '../LoadNote'
import { nodeName } from '../nodeName'
import type { Prompt, PromptLink, PromptNode } from '../prompt'
import { sortInputs, type SortedInputs } from '../promptValues'
import { fault, say } from '../say'
import { addConfiguredNode, holdsValue } from './configureNode'
import { layOut } from './layout'

const PLACEHOLDER_WIDTH = 320
const TEXT_AREA_ROOM = 60

const toNodeId = (id: string): NodeId => (/^(0|[1-9]\d{0,14})$/.test(id) ? Number(id) : id)

class Rebuild {
  readonly graph = new LGraph()
  readonly notes: LoadNote[] = []
  private readonly nodes = new Map<string, LGraphNode>()

  constructor(prompt: Prompt) {
    const entries = Object.entries(prompt).filter(
      ([, node]) => typeof node?.class_type === 'string',
    )
    const skipped = Object.keys(prompt).length - entries.length
    if (skipped)
      this.notes.push({ message: say('droppedEntries', { count: skipped, list: 'prompt' }) })
    const added = entries.map(([id, given]) => {
      const inputs = sortInputs(given.inputs, prompt)
      return { node: this.addNode(id, given, inputs), inputs }
    })
    for (const { node, inputs } of added) {
      for (const [name, link] of inputs.links) this.addLink(node, name, link)
      this.feedSockets(node, inputs.values)
    }
    for (const { node } of added) updateMatchedTypes(node)
  }

  private note(
    node: LGraphNode,
    key: 'promptLinkWithoutSource' | 'promptValueUnused',
    input: string,
    source = '',
  ): void {
    this.notes.push({ message: say(key, { input, source, node: nodeName(node) }), nodeId: node.id })
  }

  private addNode(key: string, given: PromptNode, { values, links }: SortedInputs): LGraphNode {
    const [id, type] = [toNodeId(key), given.class_type]
    if (Object.keys(values).length + links.length > MAX_NODE_PARTS) {
      throw fault('tooManyParts', { id, limit: MAX_NODE_PARTS })
    }
    const node = addConfiguredNode(this.graph, { id, type }, values)
    const title = given._meta?.title
    if (typeof title === 'string' && title) node.title = title
    // The prompt should run again as it is.
    for (const widget of node.widgets ?? []) {
      if (widget.isValueControl) widget.value = 'fixed'
      if (widget.dynamicPrompts && typeof widget.value === 'string')
        widget.value = escapeDynamicPrompt(widget.value)
    }
    this.nodes.set(key, node)
    return node
  }

  private addLink(target: LGraphNode, name: string, [sourceId, slot]: PromptLink): void {
    const source = this.nodes.get(String(sourceId))
    const input = reachInput(target, name) ?? target.addInput(name, '*')
    if (source instanceof PlaceholderNode && slot >= 0 && slot < MAX_NODE_PARTS) {
      while (source.outputs.length <= slot) source.addOutput(String(source.outputs.length), '*')
      const output = source.outputs[slot]
      if (output.type === '*')
        Object.assign(output, { type: input.type, name: input.type === '*' ? name : input.type })
    }
    if (source?.outputs[slot]) this.join(source, slot, target, input)
    else this.note(target, 'promptLinkWithoutSource', name, `${sourceId}, ${slot}`)
  }

  /** Not `connect`, which may refuse: the prompt is kept as it is, right or wrong. */
  private join(source: LGraphNode, slot: number, target: LGraphNode, input: InputSlot): void {
    const output = source.outputs[slot]
    const id = ++this.graph.state.lastLinkId
    this.graph._links.set(
      id,
      new LLink(id, output.type, source.id, slot, target.id, target.inputs.indexOf(input)),
    )
    input.link = id
    ;(output.links ??= []).push(id)
  }

  /** A value for an input that has no widget gets a Primitive node to hold it. */
  private feedSockets(node: LGraphNode, values: Record<string, unknown>): void {
    for (const name of Object.keys(values)) {
      if (holdsValue(node, name, values[name])) continue
      const input = reachInput(node, name)
      const type = primitiveTypeOf(values[name])
      const primitive = input && type ? LiteGraph.createNode('PrimitiveNode', name) : null
      if (!input || !type || !primitive) {
        if (values[name] != null && values[name] !== '') this.note(node, 'promptValueUnused', name)
        continue
      }
      const named = {}
      copyValue(values, name, named, 'value')
      const outputs = [{ name: type, type, links: null }]
      primitive.configure({
        id: -1,
        type: primitive.type,
        title: name,
        outputs,
        widgets_values_named: named,
      })
      this.join(this.graph.add(primitive), 0, node, input)
    }
  }
}

function primitiveTypeOf(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isInteger(value) ? 'INT' : 'FLOAT'
  if (typeof value === 'boolean') return 'BOOLEAN'
  return typeof value === 'string' ? 'STRING' : undefined
}

function fitSize(node: LGraphNode): void {
  const [width, height] = node.computeSize()
  const hasText = node.widgets?.some((widget) => widget.computeLayoutSize)
  const least = node instanceof PlaceholderNode && node.widgets?.length ? PLACEHOLDER_WIDTH : 0
  node.size = [
    Math.max(node.size[0], width, least),
    Math.max(node.size[1], height + (hasText ? TEXT_AREA_ROOM : 0)),
  ]
}

export function workflowFromPrompt(prompt: Prompt): LoadedWorkflow {
  if (!isRecord(prompt)) throw fault('noWorkflow')
  if (Object.keys(prompt).length > MAX_NODES) throw fault('tooManyNodes', { limit: MAX_NODES })
  checkData(prompt)
  const { graph, notes } = new Rebuild(prompt)
  graph.nodes.forEach(fitSize)
  layOut(graph.nodes, (node) => node.inputs.flatMap((_, index) => node.getInputNode(index) ?? []))
  const workflow = graph.serialize()
  // Extensions may have attached things to the nodes.
  graph.clear()
  return { workflow, notes }
}
