/** The methods of the canvas that only packs call. */
import DOMPurify from 'dompurify'
import { widgetAt } from '@/canvas/hitTest'
import { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { GraphItem, LGraph, LGraphNode, Point, Rect, Widget } from '@/graph'
import { keepInWindow } from '@/canvas/keepInWindow'
import { useSettings } from '@/stores/settings/settings'
import { addFields, addMembers } from './addMembers'

type Dialog = HTMLElement & { close(): void }
interface DialogOptions {
  position?: Point
  event?: MouseEvent
}

export class CanvasAdditions extends LGraphCanvas {
  declare allow_searchbox: boolean

  getCurrentGraph(): LGraph {
    return this.graph
  }

  openSubgraph(subgraph: LGraph): void {
    this.setGraph(subgraph)
  }

  closeSubgraph(): void {
    this.setGraph(this.graph.rootGraph)
  }

  getCanvasWindow(): Window {
    return window
  }

  setZoom(scale: number, anchor?: Point): void {
    this.ds.changeScale(scale, anchor)
  }

  animateToBounds(area: Rect): void {
    this.ds.fit(area)
  }

  convertEventToCanvasOffset(event: MouseEvent): Point {
    return this.ds.convertCanvasToOffset(this.toCanvasPoint(event))
  }

  convertOffsetToCanvas(point: Point): Point {
    return this.ds.convertOffsetToCanvas(point)
  }

  convertCanvasToOffset(point: Point): Point {
    return this.ds.convertCanvasToOffset(point)
  }

  emitBeforeChange(): void {
    this.graph.rootGraph.changes.emit('begin')
    this.announce('before-change', {})
  }

  emitAfterChange(): void {
    this.graph.rootGraph.changes.emit('end')
    this.announce('after-change', {})
  }

  select(item: GraphItem): void {
    this.selection.add([item])
  }

  deselect(item: GraphItem): void {
    if (this.selection.has(item)) this.selection.toggle(item)
  }

  deselectNode(node: LGraphNode): void {
    this.deselect(node)
  }

  deselectAllNodes(): void {
    this.deselectAll()
  }

  deleteSelectedNodes(): void {
    this.deleteSelected()
  }

  /** Selects as a click would. With `keepsSelected`, it never takes the item out of a selection. */
  processSelect(item: GraphItem | null, event?: MouseEvent, keepsSelected = false): void {
    if (item && keepsSelected && this.selection.has(item)) return
    const extendsSelection = event?.shiftKey || event?.ctrlKey || event?.metaKey
    if (!extendsSelection) this.selection.set(item ? [item] : [])
    else if (item) this.selection.toggle(item)
  }

  sendToBack(node: LGraphNode): void {
    const nodes = this.graph._nodes
    if (nodes.includes(node)) nodes.unshift(...nodes.splice(nodes.indexOf(node), 1))
    this.setDirty()
  }

  getWidgetAtCursor(node = this.graph.getNodeOnPos(...this.graph_mouse)): Widget | undefined {
    return node ? widgetAt(node, this.graph_mouse) : undefined
  }

  showSearchBox(event?: PointerEvent): void {
    if (this.allow_searchbox) this.host.addNode(event && this.located(event))
  }

  showShowNodePanel(node: LGraphNode): void {
    this.selectNode(node)
    void useSettings().set('Comfy.RightSidePanel.IsOpen', true)
  }

  /** A small form of a pack's own over the canvas. A press elsewhere closes it. */
  createDialog(html: string, { position, event }: DialogOptions = {}): Dialog {
    const listening = new AbortController()
    const dialog = Object.assign(document.createElement('div'), {
      className: 'graphdialog py-1',
      innerHTML: DOMPurify.sanitize(html),
      close(): void {
        listening.abort()
        dialog.remove()
      },
    })
    document.body.append(dialog)
    const [pointerX, pointerY] = this.toClientRect([...this.graph_mouse, 0, 0])
    const [x, y] = position ?? [event?.clientX ?? pointerX, event?.clientY ?? pointerY]
    keepInWindow(dialog, x, y)
    addEventListener(
      'pointerdown',
      ({ target }) => dialog.contains(target as Node) || dialog.close(),
      {
        capture: true,
        signal: listening.signal,
      },
    )
    return dialog
  }
}

/** Packs pass on events from their elements through these. The canvas's own input does not. */
function eventForwarders(canvas: LGraphCanvas): object {
  return {
    _mousedown_callback(event: PointerEvent): void {
      // The press that asks for a menu has been passed on already.
      if (event.type === 'contextmenu') return event.preventDefault()
      canvas.canvas.focus({ preventScroll: true })
      if (event.isTrusted && event.type === 'pointerdown')
        canvas.canvas.setPointerCapture(event.pointerId)
      canvas.processMouseDown(event)
    },
    _mousemove_callback: (event: PointerEvent) => canvas.processMouseMove(event),
    _mouseup_callback: (event: PointerEvent) => canvas.processMouseUp(event),
    _mousewheel_callback: (event: WheelEvent) => canvas.processMouseWheel(event),
    _key_callback: (event: KeyboardEvent) => canvas.processKey(event),
  }
}

export function completeCanvas(canvas: LGraphCanvas): void {
  addMembers(CanvasAdditions)
  addFields(canvas, { ...eventForwarders(canvas), allow_searchbox: true })
}
