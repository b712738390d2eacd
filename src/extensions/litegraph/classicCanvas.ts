/** Members of classic LiteGraph's canvas, which packs with copies of its methods still use. */
import { contained } from '@/base/containment'
import { nodesAmong } from '@/graph/edits'
import { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { stretchesIn } from '@/canvas/linkShapes'
import type { LGraphNode, LLink, Rect } from '@/graph'
import { hitTest } from '@/canvas/hitTest'
import { addFields, addMembers } from './addMembers'
import { createPanel, type Panel, type PanelOptions } from './panel'

/** The editor has painted the background and its grid by then, so these ask for nothing more. */
const BACKGROUND = {
  clear_background: false,
  background_image: null,
  zoom_modify_alpha: false,
  render_canvas_border: false,
  render_connections_shadows: false,
  live_mode: false,
  viewport: undefined,
}

export class ClassicAdditions extends LGraphCanvas {
  get visible_links(): LLink[] {
    const stretches = stretchesIn(this.graph, this.ds.visible_area, this.options.linkStyle)
    return [...new Set(stretches.map(({ link }) => link))]
  }

  /** The links of the selected nodes, by id. */
  get highlighted_links(): Record<number, boolean> {
    const isSelected = (id: LLink['origin_id']): boolean => {
      const node = this.graph.getNodeById(id)
      return node !== null && this.selection.has(node)
    }
    const links = [...this.graph._links.values()]
    return Object.fromEntries(
      links
        .filter(({ origin_id, target_id }) => isSelected(origin_id) || isSelected(target_id))
        .map(({ id }) => [id, true]),
    )
  }

  /** Packs clear it before they select. It follows the selection here. */
  set highlighted_links(_links: Record<number, boolean>) {}

  get last_mouse_dragging(): boolean {
    return this.input.isPressed
  }

  /** The box that is being drawn to select. */
  get dragging_rectangle(): Rect | null {
    return this.input.gesture?.box?.() ?? null
  }

  createPanel(title: string, options?: PanelOptions): Panel {
    return createPanel(title, options)
  }

  /** Opens the node's menu, or with no node that of whatever is at the event. */
  processContextMenu(node: LGraphNode | null | undefined, event: PointerEvent): void {
    const at = this.located(event)
    const hit = node ? ({ kind: 'node', node, part: 'body' } as const) : undefined
    this.host.showMenu(hit ?? hitTest(this, [at.canvasX, at.canvasY]), at)
  }
}

export function completeClassicCanvas(canvas: LGraphCanvas): void {
  addMembers(ClassicAdditions)
  addFields(canvas, BACKGROUND)
  canvas.selection.changed.on((items) => {
    for (const node of nodesAmong(items)) {
      const name = canvas.selection.has(node) ? 'onNodeSelected' : 'onNodeDeselected'
      contained(name, () => Reflect.get(canvas, name)?.call(canvas, node))
    }
    contained('onSelectionChange', () =>
      Reflect.get(canvas, 'onSelectionChange')?.call(canvas, canvas.selected_nodes),
    )
  })
}
