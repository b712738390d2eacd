import { cloneJson } from '@/base/exactJson'
import {
  centreOf,
  containsPoint,
  containsRect,
  toPair,
  type Point,
  type Rect,
  type Size,
} from '@/base/geometry'
import type { GraphItem, LGraph } from './LGraph'
import type { LGraphNode } from './LGraphNode'
import { LiteGraph } from './LiteGraph'
import type { NodeFlags, SerializedGroup } from './serialized'
import { unknownKeys, withUnknownKeys } from '@/base/unknownKeys'

const KNOWN_KEYS = new Set(['id', 'title', 'bounding', 'color', 'font_size', 'flags'])

/** A titled area. It owns nothing: whatever lies inside it when it is moved goes along. */
export class LGraphGroup {
  static readonly MIN_SIZE: Readonly<Size> = [140, 80]
  static readonly DEFAULT_COLOR = '#3f789e'

  id = -1
  graph: LGraph | null = null
  pos: Point = [10, 10]
  size: Size = [...LGraphGroup.MIN_SIZE]
  color?: string = LGraphGroup.DEFAULT_COLOR
  font_size = LiteGraph.GROUP_TEXT_SIZE
  flags: NodeFlags = {}
  /** What lay inside at the last `recomputeInsideNodes`. */
  _children = new Set<GraphItem>()
  _nodes: LGraphNode[] = []
  private rest?: Record<string, unknown>

  constructor(public title = 'Group') {}

  get nodes(): LGraphNode[] {
    return this._nodes
  }

  get pinned(): boolean {
    return Boolean(this.flags.pinned)
  }

  get boundingRect(): Rect {
    return [this.pos[0], this.pos[1], this.size[0], this.size[1]]
  }

  get titleHeight(): number {
    return this.font_size * 1.4
  }

  recomputeInsideNodes(): void {
    if (!this.graph) return
    const area = this.boundingRect
    const holdsCentre = (item: GraphItem): boolean =>
      containsPoint(area, ...centreOf(item.boundingRect))
    this._nodes = this.graph._nodes.filter(holdsCentre)
    this._children = new Set<GraphItem>([
      ...this._nodes,
      ...[...this.graph.reroutes.values()].filter(holdsCentre),
      ...this.graph._groups.filter(
        (group) => group !== this && containsRect(area, group.boundingRect),
      ),
    ])
  }

  move(dx: number, dy: number, leaveChildren = false): void {
    if (this.pinned) return
    for (const item of leaveChildren ? [this] : [this, ...this._children]) {
      item.pos[0] += dx
      item.pos[1] += dy
    }
  }

  configure(saved: SerializedGroup): this {
    const bounding = Object.values(saved.bounding ?? {})
    this.id = saved.id ?? this.id
    this.title = String(saved.title ?? '')
    this.pos = toPair(bounding, [0, 0])
    this.size = toPair(bounding.slice(2), LGraphGroup.MIN_SIZE)
    this.color = saved.color
    this.font_size = Number(saved.font_size) || LiteGraph.GROUP_TEXT_SIZE
    this.flags = cloneJson(saved.flags ?? {})
    this.rest = unknownKeys(saved, KNOWN_KEYS)
    return this
  }

  serialize(): SerializedGroup {
    const { id, title, boundingRect: bounding, color, font_size } = this
    return withUnknownKeys(
      { id, title, bounding, color, font_size, flags: cloneJson(this.flags) },
      this.rest,
    )
  }
}
