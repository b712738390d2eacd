import type { Hit } from '@/canvas/hitTest'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { LGraphGroup, LGraphNode, type GraphItem, type Point } from '@/graph'
import { centreOf, containsPoint } from '@/base/geometry'

function hitOn(item: GraphItem | undefined): Hit {
  if (!item) return { kind: 'background' }
  if (item instanceof LGraphNode) return { kind: 'node', node: item, part: 'title' }
  if (item instanceof LGraphGroup) return { kind: 'group', group: item, part: 'title' }
  return { kind: 'reroute', reroute: item }
}

/** Opens the menu that a right click on the selection would, by default beside it. */
export function showMenuOfSelection(
  canvas: LGraphCanvas,
  at?: Pick<MouseEvent, 'clientX' | 'clientY'>,
): void {
  const item: GraphItem | undefined = canvas.selection.nodes[0] ?? [...canvas.selectedItems][0]
  const view = canvas.ds.visible_area
  const place: Point = item && containsPoint(view, ...item.pos) ? item.pos : centreOf(view)
  const [clientX, clientY] = canvas.toClientRect([...place, 0, 0])
  const event = new PointerEvent('contextmenu', at ?? { clientX, clientY })
  canvas.host.showMenu(hitOn(item), canvas.located(event))
}
