import english from '@locales/en/graph.json'
import { cloneJson } from '../exactJson'
import { toPair } from '../geometry'
import type { LGraph } from '../LGraph'
import { LGraphNode } from '../LGraphNode'
import { messages } from '../messages'
import type { SerializedBoundary } from '../serialized'
import type { Slot } from '../slots'
import { unknownKeys, withUnknownKeys } from '../unknownKeys'

export const SUBGRAPH_INPUT_ID = -10
export const SUBGRAPH_OUTPUT_ID = -20

const say = messages('graph', english)
const KNOWN_KEYS = new Set(['id', 'bounding'])

/**
 * Inside a subgraph, the node whose outputs are the subgraph's inputs, or the other way round.
 * Being an ordinary node, it needs no special case in linking, painting or hit tests.
 */
export class BoundaryNode extends LGraphNode {
  static collapsable = false

  constructor(graph: LGraph, id: typeof SUBGRAPH_INPUT_ID | typeof SUBGRAPH_OUTPUT_ID) {
    super(say(id === SUBGRAPH_INPUT_ID ? 'subgraphInputs' : 'subgraphOutputs'))
    this.id = id
    this.graph = graph
    this.size = [120, 60]
  }

  get slots(): Slot[] {
    return this.id === SUBGRAPH_INPUT_ID ? this.outputs : this.inputs
  }

  readBoundary(saved: SerializedBoundary | undefined, slots: readonly Slot[]): void {
    const bounding = Object.values(saved?.bounding ?? {})
    this.pos = toPair(bounding, this.pos)
    this.size = toPair(bounding.slice(2), this.size)
    this.unknownKeys = unknownKeys(saved ?? {}, KNOWN_KEYS)
    this.slots.length = 0
    for (const { linkIds, pos, ...slot } of cloneJson(slots)) {
      const ids = Array.isArray(linkIds) ? (linkIds as number[]) : []
      const links = this.id === SUBGRAPH_INPUT_ID ? { links: ids } : { link: ids[0] ?? null }
      // The file's position is in graph coordinates and goes stale; layout places the slot.
      this.slots.push({ ...(slot as Slot), ...links, _savedPos: pos })
    }
  }

  writeBoundary(): SerializedBoundary {
    const saved: SerializedBoundary = {
      id: this.id,
      bounding: [this.pos[0], this.pos[1], this.size[0], this.size[1]],
    }
    return withUnknownKeys(saved, this.unknownKeys)
  }

  writeSlots(): Slot[] {
    return cloneJson(this.slots).map(({ link, links, _savedPos, ...slot }) => ({
      ...(slot as Slot),
      linkIds: links ?? (link == null ? [] : [link]),
      pos: _savedPos as Slot['pos'],
    }))
  }
}
