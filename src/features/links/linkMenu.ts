import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { Stretch } from '@/canvas/linkShapes'
import { escapeHtml, type MenuItem, type MenuValue } from '@/canvas/menu/ContextMenu'
import { LiteGraph, type LLink, type Point, type SlotType } from '@/graph'
import { addReroute, insertOnLink } from '@/graph/edits'
import { pruneReroutes } from '@/graph/Reroute'
import type { Port } from '@/nodes/signature'
import { edit } from '@/stores/editing/edit'
import { useCatalogue } from '@/stores/nodes/catalogue'
import { t } from '@/stores/text/i18n'
import { addNode, insertionPoint } from '@/stores/editing/placing'

function insert(type: string, link: LLink, [x, y]: Point): void {
  edit(() => {
    const node = addNode(type, [x, y])
    if (!node) return
    node.pos = [x - node.size[0] / 2, y]
    insertOnLink(node, link)
  })
}

/** The node types that take what the link carries, and give what its end needs. */
function insertableItems(canvas: LGraphCanvas, link: LLink, pos: Point): MenuItem[] {
  const { graph } = canvas
  const from = graph.getNodeById(link.origin_id)?.outputs[link.origin_slot]
  const to = graph.getNodeById(link.target_id)?.inputs[link.target_slot]
  if (!from || !to) return []
  const fits = (ports: readonly Port[], wanted: SlotType): boolean =>
    ports.some(({ type }) => type && LiteGraph.isValidConnection(type, wanted))
  return useCatalogue()
    .entries()
    .filter(({ id }) => LiteGraph.getNodeType(id))
    .filter(({ inputs, outputs }) => fits(inputs, from.type) && fits(outputs, to.type))
    .sort((a, b) => a.title.localeCompare(b.title))
    .map(({ id, title }) => ({
      content: escapeHtml(title),
      callback: () => insert(id, link, pos),
    }))
}

export function linkItems(canvas: LGraphCanvas, { link, before }: Stretch): MenuValue[] {
  const { graph } = canvas
  const pos = insertionPoint()
  const isFloating = graph.floatingLinks.get(link.id) === link
  const addPoint = (): void =>
    edit(() => canvas.selectItems([addReroute(graph, link, pos, before)]))
  const remove = (): void => {
    if (!isFloating) return graph.removeLink(link.id)
    graph.floatingLinks.delete(link.id)
    pruneReroutes(graph, link.parentId)
  }
  return [
    { content: t('links.addReroute'), callback: addPoint },
    {
      content: t('links.insertNode'),
      disabled: isFloating,
      submenu: {
        filter: true,
        get options() {
          return insertableItems(canvas, link, pos)
        },
      },
    },
    null,
    { content: t('links.delete'), callback: () => edit(remove) },
  ]
}
