import type { LinkEnd } from '@/canvas/host'
import { bestEndOn, join, pointBeside, positionOf } from '@/canvas/linkEnds'
import { LiteGraph, type LGraphNode, type Point } from '@/graph'
import { centreOf, containsRect, inflate, overlaps } from '@/base/geometry'
import { slotLabel } from '@/graph/slots'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { insertionPoint } from '@/stores/editing/placing'
import { placeEntry } from '@/stores/nodes/placeEntry'
import { useSettings } from '@/stores/settings/settings'
import { useToasts } from '@/stores/shell/toasts'
import { readUsage, USAGE_SETTING, withUse } from './usage'

const LINK_LENGTH = 80
const CLEARANCE = 20

/** Links the node to `end`, and moves it so that the link stops at `point`. */
function attach(node: LGraphNode, end: LinkEnd, point: Point): void {
  const own = bestEndOn(node, end)
  if (!own || !join(end, own)) {
    const summary = t('nodeSearch.notLinked', { node: node.getTitle(), slot: slotLabel(end.slot) })
    return useToasts().add({ severity: 'info', summary, life: 6000 })
  }
  node.arrange()
  const [x, y] = positionOf(own)
  node.pos = [Math.round(node.pos[0] + point[0] - x), Math.round(node.pos[1] + point[1] - y)]
}

/** Whoever adds by keyboard has chosen no place, so the node finds a free one, in view. */
function settle(node: LGraphNode): void {
  const { graph, ds } = useEditor().canvas
  const others = graph.allNodes.filter((other) => other !== node)
  const boxes = others.map((other) => inflate(other.boundingRect, CLEARANCE))
  for (const box of boxes.sort((a, b) => a[1] - b[1])) {
    const own = node.boundingRect
    if (overlaps(box, own)) node.pos[1] += Math.ceil(box[1] + box[3] - own[1])
  }
  if (!containsRect(ds.visible_area, node.boundingRect)) ds.centreOn(centreOf(node.boundingRect))
}

export function noteUse({ id }: CatalogueEntry): void {
  const settings = useSettings()
  void settings.set(USAGE_SETTING, withUse(readUsage(settings.get(USAGE_SETTING)), id))
}

/** Adds the entry, linked to `end` if that is given, as one undo step. */
export async function addEntry(entry: CatalogueEntry, at?: Point, end?: LinkEnd): Promise<void> {
  const point = at ?? (end ? pointBeside(end, LINK_LENGTH) : insertionPoint())
  try {
    const pos: Point = [
      Math.round(point[0]),
      Math.round(point[1] + LiteGraph.NODE_TITLE_HEIGHT / 2),
    ]
    await placeEntry(entry, pos, (node) => {
      if (end?.node.graph === node.graph) attach(node, end, point)
      if (!at) settle(node)
    })
    noteUse(entry)
  } catch (error) {
    useToasts().fail(t('nodeSearch.notAdded', { node: entry.title }), error)
  }
}
