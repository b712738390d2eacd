import type { LGraphNode, Rect, Widget } from '@/graph'
import { shownWidgets } from '@/graph/node/layout'
import { clipPath } from './clipPath'
import { coversAbove } from './covers'
import { Detail } from './detail'
import type { LGraphCanvas } from './LGraphCanvas'
import { nodeOpacity } from './palette'
import { kindOf, siteOf } from './widgets'
import { isFedByLink } from './widgets/field'

interface Mount {
  wrapper: HTMLElement
  /** What was last written, so that a frame in which it stays put costs no style work. */
  style: string
}

function canScroll(element: Element | null, { deltaY }: WheelEvent): boolean {
  return element !== null && deltaY !== 0 && element.scrollHeight > element.clientHeight + 1
}

/**
 * The elements that lie over the canvas, such as text areas. One transform moves them all, and
 * only those of readable nodes on screen are in the page.
 */
export class ElementLayer {
  private readonly mounts = new Map<Widget, Mount>()

  constructor(
    private readonly canvas: LGraphCanvas,
    private readonly root: HTMLElement,
  ) {
    canvas.painted.on(() => this.follow())
    root.addEventListener('wheel', (event) => this.forwardWheel(event), { passive: false })
    root.addEventListener('pointerdown', (event) => this.forwardPress(event))
    root.addEventListener('pointermove', (event) => canvas.input.fingers.move(event))
    for (const type of ['pointerup', 'pointercancel'] as const)
      root.addEventListener(type, (event) => canvas.input.fingers.up(event))
  }

  /** The middle button pans, and a second finger pinches unless it is on a pack's element. */
  private forwardPress(event: PointerEvent): void {
    const { canvas } = this
    const isFinger =
      event.pointerType === 'touch' && !(event.target as Element).closest('.weft-foreign')
    if (isFinger && event.isPrimary) return canvas.input.fingers.down(event)
    if (!isFinger && event.button !== 1) return
    event.preventDefault()
    canvas.canvas.setPointerCapture(event.pointerId)
    canvas.processMouseDown(event)
  }

  /** The wheel belongs to an element only if that has something to scroll. */
  private forwardWheel(event: WheelEvent): void {
    const scroller = (event.target as Element).closest('textarea, .dom-widget > *')
    if (event.ctrlKey || event.metaKey || !canScroll(scroller, event))
      this.canvas.processMouseWheel(event)
  }

  private follow(): void {
    const { view, pixelRatio, visible_nodes: visible, detail } = this.canvas
    this.root.style.transform = `translate(${view.x / pixelRatio}px, ${view.y / pixelRatio}px) scale(${view.scale / pixelRatio})`
    // The browser then moves the pixels that it has, and paints them sharp again at rest.
    this.root.style.willChange = this.canvas.isViewMoving ? 'transform' : ''

    const leaving = new Set(this.mounts.keys())
    const nodes = detail === Detail.Full ? visible : []
    const above = coversAbove(nodes)
    nodes.forEach((node, index) => {
      if (node.flags.collapsed || this.canvas.nodeRenderer?.shows(node)) return
      for (const widget of shownWidgets(node)) {
        if (this.show(node, widget, () => above(index))) leaving.delete(widget)
      }
    })
    for (const widget of leaving) this.hide(widget)
  }

  private show(node: LGraphNode, widget: Widget, covers: () => Rect[]): boolean {
    const kind = kindOf(widget)
    if (!kind.element || isFedByLink(node, widget)) return false
    const site = siteOf(this.canvas, node, widget)
    if (site.box[3] <= 0) return false
    const element = kind.element(site)
    const mount = this.mounts.get(widget) ?? this.mount(widget)
    if (mount.wrapper.firstChild !== element) mount.wrapper.replaceChildren(element)

    const [x, y, width, height] = site.box
    const box: Rect = [node.pos[0] + x, node.pos[1] + y, width, height]
    const style = `translate:${box[0]}px ${box[1]}px;width:${width}px;height:${height}px;opacity:${nodeOpacity(node)};clip-path:${clipPath(box, covers(), [box[0], box[1]])}`
    if (style !== mount.style) mount.wrapper.style.cssText = mount.style = style
    return true
  }

  private mount(widget: Widget): Mount {
    const wrapper = Object.assign(document.createElement('div'), { className: 'dom-widget' })
    const mount = { wrapper: this.root.appendChild(wrapper), style: '' }
    this.mounts.set(widget, mount)
    return mount
  }

  private hide(widget: Widget): void {
    const { wrapper } = this.mounts.get(widget)!
    // Moving the focus first lets the element finish its edit, and keeps the shortcuts working.
    if (wrapper.contains(document.activeElement)) this.canvas.canvas.focus({ preventScroll: true })
    wrapper.remove()
    this.mounts.delete(widget)
  }
}
