import english from '@locales/en/graph.json'
import { cloneJson } from '@/base/exactJson'
import { toPair, type Point, type Size } from '@/base/geometry'
import type { LGraph } from '../LGraph'
import { LGraphNode } from '../LGraphNode'
import { afterAddBoundarySlot } from '../lifecycle'
import { LiteGraph } from '../LiteGraph'
import { messages } from '@/base/messages'
import { renumberLinks } from '../node/renumberLinks'
import { chosenSize } from '../node/layout'
import { textWidth } from '../node/textWidth'
import type { SerializedBoundary } from '../serialized'
import { slotLabel, typeNames, type Slot, type SlotType } from '../slots'
import { unknownKeys, withUnknownKeys } from '@/base/unknownKeys'
import { createUuid } from '@/base/uuid'
import { uniqueName } from './uniqueName'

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
  /** It follows the others, and is no part of the subgraph: a link to it makes a new slot. */
  readonly openSlot: Slot = { name: '', label: say('newSlot'), type: '*' }

  constructor(graph: LGraph, id: typeof SUBGRAPH_INPUT_ID | typeof SUBGRAPH_OUTPUT_ID) {
    super(say(id === SUBGRAPH_INPUT_ID ? 'subgraphInputs' : 'subgraphOutputs'))
    this.id = id
    this.graph = graph
    this.size = [120, 60]
  }

  /** Whether its slots take links in, which is so on the node of the subgraph's outputs. */
  get hasInputs(): boolean {
    return this.id === SUBGRAPH_OUTPUT_ID
  }

  get slots(): Slot[] {
    return this.hasInputs ? this.inputs : this.outputs
  }

  /** Adds a slot for an inner one. A name that is taken gets a suffix, and `carried` replaces `*`. */
  addSlotLike(inner: Slot, carried: SlotType = inner.type): Slot {
    const given = typeNames(inner.type).includes('*') ? carried : inner.type
    const type = Array.isArray(given) ? 'COMBO' : String(given || '*')
    const wanted = inner.name || (type === '*' ? 'value' : type)
    const name = uniqueName(wanted, (name) => this.slots.some((slot) => slot.name === name))
    const extra = { id: createUuid(), ...(inner.label && { label: inner.label }) }
    const slot = this.hasInputs
      ? this.addInput(name, type, extra)
      : this.addOutput(name, type, extra)
    this.size = this.computeSize().map((least, axis) => Math.max(least, this.size[axis])) as Size
    afterAddBoundarySlot.emit(this, slot)
    return slot
  }

  /** Links follow their slots, here and on every node of the subgraph. */
  orderSlots(order: readonly Slot[]): void {
    this.slots.splice(0, Infinity, ...order)
    renumberLinks(this)
    this.graph?.change()
  }

  override computeSize(): Size {
    const { NODE_SLOT_HEIGHT, NODE_SUBTEXT_SIZE } = LiteGraph
    const rowWidths = this.slots.map(
      (slot) => textWidth(slotLabel(slot), NODE_SUBTEXT_SIZE) + NODE_SLOT_HEIGHT * 2.5,
    )
    return [
      Math.ceil(Math.max(super.computeSize()[0], ...rowWidths)),
      (this.slots.length + 1.4) * NODE_SLOT_HEIGHT,
    ]
  }

  override arrange(): void {
    this.widgets_start_y = this.computeSize()[1]
    super.arrange()
  }

  override getConnectionPos(isInput: boolean, index: number, out: Point = [0, 0]): Point {
    const row = LiteGraph.NODE_SLOT_HEIGHT
    out[0] = this.pos[0] + (isInput ? row / 2 : this.size[0] + 1 - row / 2)
    out[1] = this.pos[1] + (index + 0.7) * row
    return out
  }

  override changeMode(): void {
    // The boundary is neither muted nor bypassed along with a selection.
  }

  override clone(): null {
    return null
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
    for (const slot of this.slots) afterAddBoundarySlot.emit(this, slot)
  }

  writeBoundary(): SerializedBoundary {
    const saved: SerializedBoundary = {
      id: this.id,
      bounding: [this.pos[0], this.pos[1], ...chosenSize(this)],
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
