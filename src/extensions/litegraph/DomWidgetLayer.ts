import { defineComponent, getCurrentInstance, h, render, type AppContext } from 'vue'
import { clipPath } from '@/canvas/clipPath'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { nodeOpacity } from '@/canvas/palette'
import { isFedByLink } from '@/canvas/widgets/field'
import type { LGraphNode, Rect, Widget } from '@/graph'
import { contained } from '@/base/containment'
import { inflate, overlaps } from '@/base/geometry'
import { hasRow } from '@/graph/node/layout'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { useEditor } from '@/stores/editor'
import { useRegions } from '@/stores/shell/regions'
import type { BaseDOMWidgetImpl, ComponentWidgetImpl, DOMWidgetImpl } from './domWidget'

type Hosted = BaseDOMWidgetImpl &
  Partial<Pick<DOMWidgetImpl, 'element'>> &
  Partial<Pick<ComponentWidgetImpl, 'component' | 'props'>>

interface Mount {
  wrapper: HTMLElement
  /** These are as last written, so that a frame in which nothing changed costs no work. */
  style: string
  size?: string
  value?: unknown
}

const HIDDEN = 'display:none'
/** Elements may reach beyond their box, as with a list that drops down. */
const OVERFLOW = 2000

function scrolls(element: Element, { deltaY }: WheelEvent): boolean {
  const isLong = deltaY !== 0 && element.scrollHeight > element.clientHeight + 1
  return isLong && /auto|scroll/.test(getComputedStyle(element).overflowY)
}

/**
 * Lays the elements of packs over their nodes, in both node modes. An element is put in the page
 * once and is then only hidden, because moving an iframe or a video would load it again.
 */
class DomWidgetLayer {
  private readonly mounts = new Map<Hosted, Mount>()
  private readonly known = new WeakSet<Widget>()
  /** Made since the last frame. They join the page at once, on screen or not: packs look them up. */
  private fresh: Hosted[] = []
  private root?: HTMLElement
  private appContext?: AppContext

  expect(widget: Hosted): void {
    this.root ??= this.start(useEditor().canvas)
    this.known.add(widget)
    this.fresh.push(widget)
    useEditor().canvas.setDirty()
  }

  unmount(widget: Hosted): void {
    const mount = this.mounts.get(widget)
    if (!mount) return
    this.write(mount, HIDDEN)
    if (widget.component) render(null, mount.wrapper)
    mount.wrapper.remove()
    this.mounts.delete(widget)
  }

  /** Nothing runs until a pack makes its first such widget. */
  private start(canvas: LGraphCanvas): HTMLElement {
    const root = document.createElement('div')
    root.addEventListener('wheel', (event) => this.keepWheel(event), { passive: true })
    const Outlet = defineComponent(() => {
      this.appContext = getCurrentInstance()!.appContext
      canvas.setDirty()
      return () => h('div', { onVnodeMounted: ({ el }) => el?.append(root) })
    })
    useRegions().place('graph', Outlet, -50)
    canvas.painted.on(() => this.appContext && this.follow(canvas))
    return root
  }

  /** The wheel zooms the graph, unless the element has used it or has something to scroll. */
  private keepWheel(event: WheelEvent): void {
    const path = event.composedPath()
    const inside = path.slice(0, path.indexOf(this.root!)).filter((one) => one instanceof Element)
    const isZoomKeyHeld = event.ctrlKey || event.metaKey
    if (event.defaultPrevented || (!isZoomKeyHeld && inside.some((one) => scrolls(one, event))))
      event.stopPropagation()
  }

  private follow(canvas: LGraphCanvas): void {
    const isMember = (widget: Hosted): boolean =>
      widget.node.graph?.rootGraph === canvas.graph.rootGraph &&
      Boolean(widget.node.widgets?.includes(widget))
    for (const widget of this.fresh.splice(0)) if (isMember(widget)) this.mountOf(widget)

    const unseen = new Set(this.mounts.keys())
    let boxes: Rect[] | undefined
    canvas.visible_nodes.forEach((node, index, nodes) => {
      for (const widget of node.widgets ?? []) {
        if (!this.known.has(widget)) continue
        boxes ??= nodes.map(({ boundingRect }) => boundingRect)
        if (this.show(canvas, node, widget as Hosted, boxes.slice(index + 1)))
          unseen.delete(widget as Hosted)
      }
    })
    for (const widget of unseen) {
      if (!isMember(widget)) this.unmount(widget)
      else if (this.write(this.mounts.get(widget)!, HIDDEN))
        contained('onHide', () => widget.options.onHide?.(widget))
    }
  }

  private show(canvas: LGraphCanvas, node: LGraphNode, widget: Hosted, covers: Rect[]): boolean {
    const { margin, options, computedHeight = 0 } = widget
    const isTooSmall = canvas.low_quality && options.hideOnZoom !== false
    if (isTooSmall || computedHeight <= 0 || node.flags.collapsed) return false
    if (!hasRow(node, widget) || isFedByLink(node, widget)) return false

    const mount = this.mountOf(widget)
    const [x, y] = [node.pos[0] + margin, node.pos[1] + (widget.y ?? 0) + margin]
    const width = Math.max(0, (widget.width ?? node.size[0]) - 2 * margin)
    const height = Math.max(0, computedHeight - 2 * margin)
    const size = `width:${width}px;height:${height}px`
    const isResized = mount.size !== undefined && mount.size !== size
    const nodeBox = node.boundingRect
    const over = covers.filter((cover) => overlaps(nodeBox, cover))
    const clip = clipPath(inflate([x, y, width, height], OVERFLOW), over, [x, y])
    const opacity = nodeOpacity(node) * (widget.disabled ? 0.5 : 1)
    const pointer = widget.disabled || canvas.options.locked ? ';pointer-events:none' : ''

    if (isResized) contained('beforeResize', () => options.beforeResize?.call(widget, node))
    mount.size = size
    this.write(
      mount,
      `translate:${x}px ${y}px;${size};opacity:${opacity};clip-path:${clip}${pointer}`,
    )
    if (isResized) contained('afterResize', () => options.afterResize?.call(widget, node))
    contained('onDraw', () => {
      if (widget.component && mount.value !== widget.value) this.renderComponent(widget, mount)
      options.onDraw?.(widget)
    })
    return true
  }

  private mountOf(widget: Hosted): Mount {
    const existing = this.mounts.get(widget)
    if (existing) return existing
    const { canvas } = useEditor()
    const wrapper = Object.assign(document.createElement('div'), {
      className: 'dom-widget weft-foreign select-text',
    })
    const mount: Mount = { wrapper, style: '' }
    this.write(mount, HIDDEN)
    this.mounts.set(widget, mount)
    this.root!.append(wrapper)
    if (widget.component) contained('component', () => this.renderComponent(widget, mount))
    else wrapper.append(widget.element!)

    for (const type of widget.options.selectOn ?? ['focusin', 'click']) {
      wrapper.addEventListener(type, () => {
        if (!canvas.selection.has(widget.node)) canvas.selectNode(widget.node)
        canvas.bringToFront(widget.node)
      })
    }
    // The pack keeps the value, so only a comparison can find what the user has just changed.
    for (const type of ['pointerup', 'change', 'focusout'])
      wrapper.addEventListener(type, () => canvas.host.settle(), { capture: true })
    return mount
  }

  private renderComponent(widget: Hosted, mount: Mount): void {
    const update = (value: unknown): void => setWidgetValue(widget.node, widget, value)
    const props = { ...widget.props, widget, modelValue: (mount.value = widget.value) }
    const view = h(widget.component!, { ...props, 'onUpdate:modelValue': update })
    view.appContext = this.appContext!
    render(view, mount.wrapper)
  }

  /** Says whether the style is new. */
  private write(mount: Mount, style: string): boolean {
    if (style === mount.style) return false
    if (style === HIDDEN && mount.wrapper.contains(document.activeElement))
      useEditor().canvas.canvas.focus({ preventScroll: true })
    mount.wrapper.style.cssText = mount.style = style
    return true
  }
}

export const domWidgetLayer = new DomWidgetLayer()
