import type { LGraphNode, Rect } from '@/graph'
import { inflate, overlaps } from '@/base/geometry'
import { clipPath } from './clipPath'
import { coversAbove } from './covers'
import { forwardInput } from './input/overElements'
import type { LGraphCanvas } from './LGraphCanvas'
import { nodeOpacity } from './palette'

export interface Placement {
  /** In graph coordinates. */
  box: Rect
  /** How far the element may reach beyond its box, as a list that drops down does. */
  overflow?: number
  isDimmed?: boolean
  ignoresPointer?: boolean
}

/** What one widget lays over the canvas, inside a wrapper that the layer makes and moves. */
export interface WidgetElement {
  /** In each frame that its source lists it. It is seen only if it calls `show`, which gives the wrapper. */
  update(node: LGraphNode, show: (placement: Placement) => HTMLElement): void
  /** Whether it is hidden while it cannot be seen, instead of leaving the page. */
  staysInPage?(): boolean
  onMount?(wrapper: HTMLElement): void
  onHide?(): void
  onUnmount?(wrapper: HTMLElement): void
}

/** The elements that a node on screen has in this frame. */
export type ElementSource = (node: LGraphNode) => readonly WidgetElement[]

interface Mount {
  wrapper: HTMLElement
  /** What was last written, so that a frame in which it stays put costs no style work. */
  style: string
}

const HIDDEN = 'display:none'

function styleOf(node: LGraphNode, placement: Placement, covers: Rect[]): string {
  const { box, overflow, isDimmed, ignoresPointer } = placement
  const [x, y, width, height] = box
  const nodeBox = node.boundingRect
  const near = overflow ? covers.filter((cover) => overlaps(nodeBox, cover)) : covers
  const clip = clipPath(overflow ? inflate(box, overflow) : box, near, [x, y])
  const opacity = nodeOpacity(node) * (isDimmed ? 0.5 : 1)
  const pointer = ignoresPointer ? ';pointer-events:none' : ''
  return `translate:${x}px ${y}px;width:${width}px;height:${height}px;opacity:${opacity};clip-path:${clip}${pointer}`
}

/**
 * The elements that lie over the canvas: text areas, editors and the widgets of packs. One
 * transform moves them all, and each is clipped by the nodes above its own.
 */
export class ElementLayer {
  readonly holder = document.createElement('div')
  readonly sources = new Set<ElementSource>()
  private readonly mounts = new Map<WidgetElement, Mount>()
  private readonly expected = new Set<WidgetElement>()

  constructor(private readonly canvas: LGraphCanvas) {}

  /** From now on `root`, which has `holder` inside it, pans and zooms with the graph. */
  attach(root: HTMLElement): void {
    forwardInput(this.canvas, root)
    const { viewEvents } = this.canvas
    this.transform(root)
    viewEvents.of('view').on(() => this.transform(root))
    viewEvents.of('view', 'layout', 'content').on(() => this.placeAll())
  }

  /** Has an element that `staysInPage` join the page in the next frame, on screen or not. */
  expect(element: WidgetElement): void {
    this.expected.add(element)
    this.canvas.setDirty()
  }

  remove(element: WidgetElement): void {
    const mount = this.mounts.get(element)
    if (!mount) return
    this.releaseFocus(mount)
    element.onUnmount?.(mount.wrapper)
    mount.wrapper.remove()
    this.mounts.delete(element)
  }

  private transform(root: HTMLElement): void {
    const { view, pixelRatio, isViewMoving } = this.canvas
    root.style.transform = `translate(${view.x / pixelRatio}px, ${view.y / pixelRatio}px) scale(${view.scale / pixelRatio})`
    // The browser then moves the pixels that it has, and paints them sharp again at rest.
    root.style.willChange = isViewMoving ? 'transform' : ''
  }

  private placeAll(): void {
    for (const element of this.expected) if (element.staysInPage?.()) this.mountOf(element)
    this.expected.clear()

    const unseen = new Set(this.mounts.keys())
    const nodes = this.canvas.visible_nodes
    let above: ReturnType<typeof coversAbove> | undefined
    nodes.forEach((node, index) => {
      for (const source of this.sources)
        for (const element of source(node))
          element.update(node, (placement) => {
            const mount = this.mountOf(element)
            above ??= coversAbove(nodes)
            this.write(mount, styleOf(node, placement, above(index)))
            unseen.delete(element)
            return mount.wrapper
          })
    })
    for (const element of unseen) this.hide(element)
  }

  private mountOf(element: WidgetElement): Mount {
    const existing = this.mounts.get(element)
    if (existing) return existing
    const wrapper = Object.assign(document.createElement('div'), { className: 'dom-widget' })
    const mount = { wrapper: this.holder.appendChild(wrapper), style: '' }
    this.mounts.set(element, mount)
    this.write(mount, HIDDEN)
    element.onMount?.(wrapper)
    return mount
  }

  private hide(element: WidgetElement): void {
    if (!element.staysInPage?.()) return this.remove(element)
    const mount = this.mounts.get(element)
    if (!mount || mount.style === HIDDEN) return
    this.releaseFocus(mount)
    this.write(mount, HIDDEN)
    element.onHide?.()
  }

  /** Moving the focus first lets the element finish its edit, and keeps the shortcuts working. */
  private releaseFocus({ wrapper }: Mount): void {
    if (wrapper.contains(document.activeElement)) this.canvas.canvas.focus({ preventScroll: true })
  }

  private write(mount: Mount, style: string): void {
    if (style !== mount.style) mount.wrapper.style.cssText = mount.style = style
  }
}
