import { toPair, type Point, type Rect } from '@/base/geometry'
import type { LGraph } from './LGraph'
import type { SerializedReroute } from './serialized'
import { unknownKeys, withUnknownKeys } from '@/base/unknownKeys'

const KNOWN_KEYS = new Set(['id', 'pos', 'parentId', 'linkIds'])

/** A point that links pass through. It changes how they are drawn and nothing else. */
export class Reroute {
  static readonly RADIUS = 10

  pos: Point = [0, 0]
  /** The point before this one, on the way from the output. */
  parentId?: number
  private rest?: Record<string, unknown>

  constructor(public id: number) {}

  get boundingRect(): Rect {
    const { RADIUS } = Reroute
    return [this.pos[0] - RADIUS, this.pos[1] - RADIUS, 2 * RADIUS, 2 * RADIUS]
  }

  configure(saved: SerializedReroute): this {
    this.pos = toPair(saved.pos, [0, 0])
    this.parentId = saved.parentId
    this.rest = unknownKeys(saved, KNOWN_KEYS)
    return this
  }

  serialize(): SerializedReroute {
    const saved: SerializedReroute = { id: this.id, pos: [this.pos[0], this.pos[1]] }
    if (this.parentId != null) saved.parentId = this.parentId
    return withUnknownKeys(saved, this.rest)
  }
}

/** The points that lead up to and include `lastId`, from the output onwards. */
export function rerouteChain(graph: LGraph, lastId: number | undefined): Reroute[] {
  const chain = new Set<Reroute>()
  const find = (id?: number): Reroute | undefined =>
    id == null ? undefined : graph.reroutes.get(id)
  for (let point = find(lastId); point && !chain.has(point); point = find(point.parentId)) {
    chain.add(point)
  }
  return [...chain].reverse()
}

/** Removes the points up to `lastId` that no link passes through any more. */
export function pruneReroutes(graph: LGraph, lastId: number | undefined): void {
  const unused = new Set(rerouteChain(graph, lastId))
  if (unused.size === 0) return
  for (const { parentId } of [...graph._links.values(), ...graph.floatingLinks.values()]) {
    if (parentId != null) rerouteChain(graph, parentId).forEach((point) => unused.delete(point))
  }
  for (const { id } of unused) graph.reroutes.delete(id)
}

/** Takes a point out of its links, which stay connected. */
export function removeReroute(graph: LGraph, point: Reroute): void {
  for (const child of [
    ...graph._links.values(),
    ...graph.floatingLinks.values(),
    ...graph.reroutes.values(),
  ]) {
    if (child.parentId === point.id) child.parentId = point.parentId
  }
  for (const link of graph.floatingLinks.values()) {
    if (link.parentId == null) graph.floatingLinks.delete(link.id)
  }
  graph.reroutes.delete(point.id)
}
