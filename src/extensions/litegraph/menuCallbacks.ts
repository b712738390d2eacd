/**
 * The statics of `LGraphCanvas` that stand for menu items. Each does what the editor's own item
 * does, and once a pack has replaced one, that item calls the replacement.
 */
import type { Hit } from '@/canvas/hitTest'
import { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { openMenu, type ContextMenu, type MenuItem } from '@/canvas/menu/ContextMenu'
import { LGraphGroup, type LGraphNode } from '@/graph'
import { enclose } from '@/base/geometry'
import { availableItems } from '@/stores/commands/menus'
import { addFields } from './addMembers'

type Subject = LGraphNode | LGraphGroup
type Callback = (
  value: (MenuItem & { property?: string }) | null,
  options: unknown,
  event: MouseEvent | null,
  menu: ContextMenu | null,
  subject?: Subject,
) => unknown

const MODE_COMMANDS = ['Mute', 'Bypass'].map((mode) => `Comfy.Canvas.ToggleSelectedNodes.${mode}`)

function hitOn(subject?: Subject): Hit {
  if (subject instanceof LGraphGroup) return { kind: 'group', group: subject, part: 'title' }
  return subject ? { kind: 'node', node: subject, part: 'body' } : { kind: 'background' }
}

/** Acts as if the item had been chosen. */
function choosing(
  canvas: LGraphCanvas,
  find: (subject?: Subject) => MenuItem | undefined,
): Callback {
  return (_value, _options, event, menu, subject) => {
    if (subject && !canvas.selection.has(subject)) canvas.selection.set([subject])
    // What is added goes where the menu was opened, and the pointer has moved since.
    const start = menu?.getFirstEvent() ?? event
    if (start) canvas.graph_mouse = canvas.ds.convertCanvasToOffset(canvas.toCanvasPoint(start))
    const item = find(subject)
    const place = { event: event ?? undefined, parentMenu: menu ?? undefined }
    if (item?.submenu) openMenu(item.submenu.options, place)
    else if (item?.callback) Reflect.apply(item.callback, undefined, [item, {}, event, menu])
  }
}

function editProperty(canvas: LGraphCanvas): Callback {
  return (value, _options, event, _menu, subject) => {
    if (!subject) return
    const name = value?.property ?? 'title'
    if (name === 'title') return canvas.host.rename(subject, true)
    const before: unknown = Reflect.get(subject, name)
    const accept = (text: string): void =>
      canvas.graph.transact(() => {
        Reflect.set(subject, name, typeof before === 'number' ? Number(text) || before : text)
      })
    canvas.prompt(name, before, accept, event ?? undefined)
  }
}

function alignNodes(
  given: Record<string, LGraphNode>,
  side: 'top' | 'right' | 'bottom' | 'left',
  anchor?: LGraphNode,
): void {
  const nodes = Object.values(given ?? {})
  const area = enclose((anchor ? [anchor] : nodes).map((node) => node.boundingRect))
  if (!area) return
  const axis = side === 'left' || side === 'right' ? 0 : 1
  const share = side === 'left' || side === 'top' ? 0 : 1
  for (const node of nodes) {
    const box = node.boundingRect
    node.pos[axis] += area[axis] - box[axis] + (area[axis + 2] - box[axis + 2]) * share
    node.graph?.change()
  }
}

/** The statics as the editor made them. */
const standard: Record<string, Callback> = {}

export function completeMenus(canvas: LGraphCanvas): void {
  const ownItem = (name: string, on: (subject?: Subject) => Hit): Callback =>
    choosing(
      canvas,
      (subject) =>
        canvas.host
          .menuItems(on(subject))
          .find((item) => typeof item === 'object' && item?.callPoint === name) as MenuItem,
    )
  const align = ownItem('onNodeAlign', () => hitOn(canvas.selection.nodes[0]))
  Object.assign(standard, {
    onMenuAdd: ownItem('onMenuAdd', () => hitOn()),
    onGroupAdd: ownItem('onGroupAdd', () => hitOn()),
    onMenuNodeColors: ownItem('onMenuNodeColors', hitOn),
    onMenuNodeRemove: ownItem('onMenuNodeRemove', hitOn),
    onNodeAlign: align,
    onGroupAlign: align,
    onMenuNodeMode: choosing(canvas, () => ({
      submenu: { options: availableItems(...MODE_COMMANDS) },
    })),
    onShowPropertyEditor: editProperty(canvas),
  })
  addFields(LGraphCanvas, { alignNodes, ...standard })
}

export function throughCallPoint(item: MenuItem): MenuItem {
  const name = item.callPoint!
  const statics = LGraphCanvas as unknown as Record<string, Callback>
  if (statics[name] === standard[name]) return item
  return {
    ...item,
    submenu: undefined,
    has_submenu: item.submenu !== undefined,
    callback: (_value, options, event, menu, subject) =>
      void statics[name](item, options, event, menu, subject as Subject),
  }
}
