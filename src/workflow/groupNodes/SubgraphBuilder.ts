import type { InputSlot, SerializedNode, Slot, Widget } from '@/graph'
import { enclose, type Rect } from '@/base/geometry'
import type { LinkRecord, SerializedSubgraph } from '@/graph/serialized'
import { SUBGRAPH_INPUT_ID, SUBGRAPH_OUTPUT_ID } from '@/graph/subgraph/BoundaryNode'
import { uniqueName } from '@/graph/subgraph/uniqueName'
import { createUuid } from '@/base/uuid'
import { inputOfWidget } from '@/graph/node/layout'
import type { GroupDefinition } from './GroupDefinition'

const BOUNDARY_SIZE = [120, 60] as const
const BOUNDARY_GAP = 80

/** An input of the subgraph. */
export interface Entrance {
  slot: Slot
  isWidget: boolean
}

/** Makes the subgraph that does what a group node did. */
export class SubgraphBuilder {
  readonly entrances: Entrance[] = []
  readonly outputs: Slot[] = []
  /** For widgets that no link can feed, such as those of a Primitive node. */
  readonly proxyWidgets: [string, string][] = []
  private readonly links: LinkRecord[] = []
  private readonly inputNames = new Set<string>()
  private readonly outputNames = new Set<string>()

  constructor(
    private readonly group: GroupDefinition,
    widgets: Widget[][],
    private readonly nextLinkId: () => number,
  ) {
    const { parts } = group
    for (const { source, output, target, input } of group.links) {
      const { type } = parts[source].outputs![output]
      const id = this.link(parts[source].id, output, parts[target].id, input, type)
      parts[target].inputs![input].link = id
    }
    parts.forEach((part, index) => this.exposeSockets(part, index))
    parts.forEach((part, index) => this.exposeWidgets(part, index, widgets[index]))
    parts.forEach((part, index) => this.exposeOutputs(part, index))
  }

  private link(
    origin_id: SerializedNode['id'],
    origin_slot: number,
    target_id: SerializedNode['id'],
    target_slot: number,
    type: Slot['type'],
  ): number {
    const id = this.nextLinkId()
    this.links.push({ id, origin_id, origin_slot, target_id, target_slot, type })
    return id
  }

  /** A name that is taken gets the part's title before it, as on the group node. */
  private nameFor(wanted: string, part: SerializedNode, taken: Set<string>): string {
    const prefixed = taken.has(wanted) ? `${part.title ?? part.type} ${wanted}` : wanted
    const name = uniqueName(prefixed, (name) => taken.has(name))
    taken.add(name)
    return name
  }

  private addEntrance(
    part: SerializedNode,
    input: InputSlot,
    name: string,
    type = input.type,
  ): void {
    input.link = this.link(
      SUBGRAPH_INPUT_ID,
      this.entrances.length,
      part.id,
      part.inputs!.indexOf(input),
      type,
    )
    const slot = {
      id: createUuid(),
      name: this.nameFor(name, part, this.inputNames),
      type,
      linkIds: [input.link],
    }
    this.entrances.push({ slot, isWidget: Boolean(input.widget) && part.type !== 'Reroute' })
  }

  private exposeSockets(part: SerializedNode, index: number): void {
    for (const input of part.inputs ?? []) {
      const isReroute = part.type === 'Reroute'
      if (input.link != null || (input.widget && !isReroute)) continue
      // A reroute's input has no name, and goes by the type that it carries.
      const type = isReroute ? this.group.carriedType(index) : input.type
      const ownName = isReroute ? String(type) : input.name
      const { name = input.label ?? ownName, isShown = true } = this.group.choice(
        index,
        'input',
        ownName,
      )
      if (isShown) this.addEntrance(part, input, name, type)
    }
  }

  private exposeWidgets(part: SerializedNode, index: number, widgets: Widget[]): void {
    const inputs = (part.inputs ??= [])
    for (const widget of widgets) {
      const { name, isShown = true } = this.group.choice(index, 'input', widget.name)
      if (!isShown || widget.options?.serialize === false) continue
      const socket = widget.node && inputOfWidget(widget.node, widget)
      if (!socket) this.proxyWidgets.push([String(part.id), widget.name])
      else if (!inputs.some((input) => input.widget?.name === widget.name)) {
        inputs.push({
          name: widget.name,
          type: socket.type,
          widget: { name: widget.name },
          link: null,
        })
      }
      const input = inputs.find((input) => input.widget?.name === widget.name)
      if (input && input.link == null) this.addEntrance(part, input, name ?? widget.name)
    }
    // An unknown part has inputs for widgets whose values have no names.
    for (const input of inputs) {
      const isKnown = widgets.some(({ name }) => name === input.widget?.name)
      if (input.widget && input.link == null && !isKnown) this.addEntrance(part, input, input.name)
    }
  }

  private exposeOutputs(part: SerializedNode, index: number): void {
    part.outputs?.forEach(({ name, label, type }, output) => {
      if (!this.group.isExposed(index, output)) return
      const wanted =
        this.group.choice(index, 'output', output).name ?? label ?? (name || String(type))
      const linkIds = [this.link(part.id, output, SUBGRAPH_OUTPUT_ID, this.outputs.length, type)]
      this.outputs.push({
        id: createUuid(),
        name: this.nameFor(wanted, part, this.outputNames),
        type,
        linkIds,
      })
    })
  }

  build(name: string): SerializedSubgraph {
    const nodes = this.group.parts
    const boxes = nodes.map(({ pos = [0, 0], size = [200, 100] }): Rect => [...pos, ...size])
    const [left, top, width] = enclose(boxes) ?? [0, 0, 0]
    return {
      id: createUuid(),
      version: 1,
      revision: 0,
      name,
      inputNode: {
        id: SUBGRAPH_INPUT_ID,
        bounding: [left - BOUNDARY_GAP - BOUNDARY_SIZE[0], top, ...BOUNDARY_SIZE],
      },
      outputNode: {
        id: SUBGRAPH_OUTPUT_ID,
        bounding: [left + width + BOUNDARY_GAP, top, ...BOUNDARY_SIZE],
      },
      inputs: this.entrances.map(({ slot }) => slot),
      outputs: this.outputs,
      widgets: [],
      nodes,
      links: this.links,
    }
  }
}
