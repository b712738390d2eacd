import { contained } from '@/base/containment'
import {
  LGraphNode,
  type GraphItem,
  type LGraphGroup,
  type LLink,
  type Point,
  type Slot,
} from '@/graph'
import type { GraphPointerEvent } from '@/graph/view'
import type { Hit } from '../hitTest'
import type { LGraphCanvas } from '../LGraphCanvas'
import { stretchesOf } from '../linkShapes'
import { openMenu, type MenuOptions, type MenuValue } from './ContextMenu'

/** A slot as extensions are told of it. */
export interface SlotUnderMenu {
  slot: number
  input?: Slot
  output?: Slot
  link_pos: Point
}

/** What a node class may supply to change its menus. */
type NodeWithMenus = LGraphNode & {
  /** May edit `options` in place. Items that it returns go first. */
  getExtraMenuOptions?(canvas: LGraphCanvas, options: MenuValue[]): MenuValue[] | void
  /** A node may name a part of itself that is no slot, to give that a menu. */
  getSlotInPosition?(x: number, y: number): SlotUnderMenu | null | undefined
  /** Takes the place of the usual menu of a slot. With no result, it has opened one itself. */
  getSlotMenuOptions?(slot: SlotUnderMenu): MenuValue[] | null | void
}

export function describeSlot({
  node,
  isInput,
  index,
}: Extract<Hit, { kind: 'slot' }>): SlotUnderMenu {
  return isInput
    ? { slot: index, input: node.inputs[index], link_pos: node.getInputPos(index) }
    : { slot: index, output: node.outputs[index], link_pos: node.getOutputPos(index) }
}

/** An item with a slot and no callback asks for what the editor usually offers. */
const isUsualSlotItem = (item: MenuValue): boolean =>
  typeof item === 'object' && item !== null && 'slot' in item && !item.callback

/** A corner has the menu of the thing that it belongs to. */
function withoutCorner(hit: Hit): Exclude<Hit, { kind: 'corner' }> {
  if (hit.kind !== 'corner') return hit
  return hit.item instanceof LGraphNode
    ? { kind: 'node', node: hit.item, part: 'body' }
    : { kind: 'group', group: hit.item, part: 'title' }
}

function itemOf(hit: Hit): GraphItem | undefined {
  if (hit.kind === 'reroute') return hit.reroute
  if (hit.kind === 'group') return hit.part === 'title' ? hit.group : undefined
  return 'node' in hit ? hit.node : undefined
}

/** Opens the menus of the things in a graph, through the canvas methods that extensions wrap. */
export class GraphMenus {
  /** While a menu is being built: what was clicked, which those methods are not told. */
  private clicked?: Hit

  constructor(private readonly canvas: LGraphCanvas) {}

  /** Selects what was clicked, unless it is part of the selection, and opens its menu. */
  show(pressed: Hit, event: GraphPointerEvent): void {
    const { canvas } = this
    const hit = withoutCorner(pressed)
    const item = itemOf(hit)
    if (item && !canvas.selection.has(item)) canvas.selection.set([item])
    this.clicked = hit
    try {
      if (hit.kind === 'link') canvas.showLinkMenu(hit.stretch.link, event)
      else this.open(this.slotItems(hit, event) ?? this.itemsOf(hit), { event, extra: item })
    } finally {
      this.clicked = undefined
    }
  }

  canvasItems(): MenuValue[] {
    return this.offered({ kind: 'background' })
  }

  groupItems(group: LGraphGroup): MenuValue[] {
    return this.offered({ kind: 'group', group, part: 'title' })
  }

  nodeItems(node: NodeWithMenus): MenuValue[] {
    const { clicked } = this
    const isOnWidget = clicked?.kind === 'widget' && clicked.node === node
    const items = this.offered(isOnWidget ? clicked : { kind: 'node', node, part: 'body' })
    const first = contained('getExtraMenuOptions', () =>
      node.getExtraMenuOptions?.(this.canvas, items),
    )
    return Array.isArray(first) && first !== items ? [...first, null, ...items] : items
  }

  showForLink(link: LLink, event: MouseEvent): void {
    const { clicked, canvas } = this
    const stretch =
      clicked?.kind === 'link' && clicked.stretch.link === link
        ? clicked.stretch
        : stretchesOf(canvas.graph, link).at(-1)
    if (stretch) this.open(this.offered({ kind: 'link', stretch }), { event, extra: link })
  }

  private itemsOf(hit: Hit): MenuValue[] {
    const { canvas } = this
    if (hit.kind === 'node' || hit.kind === 'widget') return canvas.getNodeMenuOptions(hit.node)
    if (hit.kind === 'group' && hit.part === 'title') return canvas.getGroupMenuOptions(hit.group)
    // The inside of a group is canvas too: it is where nodes are added and pasted.
    const isCanvas = hit.kind === 'background' || (hit.kind === 'group' && hit.part === 'body')
    return isCanvas ? canvas.getCanvasMenuOptions() : this.offered(hit)
  }

  /** Nothing, unless the node has a menu of its own for the place. */
  private slotItems(hit: Hit, event: GraphPointerEvent): MenuValue[] | undefined {
    const node: NodeWithMenus | undefined = 'node' in hit ? hit.node : undefined
    if (!node?.getSlotMenuOptions) return undefined
    const slot = node.getSlotInPosition?.(event.canvasX, event.canvasY)
    if (!slot) return undefined
    const items = node.getSlotMenuOptions(slot) || []
    const own = items.filter((item) => !isUsualSlotItem(item))
    return own.length < items.length ? [...this.offered(hit), null, ...own] : own
  }

  private offered(hit: Hit): MenuValue[] {
    const { host } = this.canvas
    return host
      .menuItems(hit)
      .map((item) =>
        typeof item === 'object' && item?.callPoint ? host.throughCallPoint(item) : item,
      )
  }

  private open(values: MenuValue[] | undefined, options: MenuOptions): void {
    // Extensions add separators without looking at what is beside them.
    const items = (values ?? []).filter((value, index, all) => value ?? all[index - 1])
    if (!items.at(-1)) items.pop()
    const onClose = (): void => {
      this.canvas.host.settle()
      this.canvas.setDirty()
    }
    if (items.length) openMenu(items, { ...options, onClose })
  }
}
