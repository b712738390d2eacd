import { h, render } from 'vue'
import type { ElementSource, Placement, WidgetElement } from '@/canvas/ElementLayer'
import { isFedByLink } from '@/canvas/widgets/field'
import type { LGraphNode, Widget } from '@/graph'
import { contained } from '@/base/containment'
import { hasRow } from '@/graph/node/layout'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { useEditor } from '@/stores/editor'
import { vueApp } from '@/ui/vueApp'
import type { BaseDOMWidgetImpl, ComponentWidgetImpl, DOMWidgetImpl } from './domWidget'

type Hosted = BaseDOMWidgetImpl &
  Partial<Pick<DOMWidgetImpl, 'element'>> &
  Partial<Pick<ComponentWidgetImpl, 'component' | 'props'>>

const OVERFLOW = 2000

const elements = new WeakMap<Widget, PackElement>()
const packElements: ElementSource = (node) =>
  node.widgets?.flatMap((widget) => elements.get(widget) ?? []) ?? []

/**
 * A pack's element or component over its node, in both node modes. It is put in the page once and
 * is then only hidden, because moving an iframe or a video would load it again.
 */
class PackElement implements WidgetElement {
  private readonly canvas = useEditor().canvas
  /** As last shown. */
  private size?: string
  private value?: unknown

  constructor(private readonly widget: Hosted) {}

  update(node: LGraphNode, show: (placement: Placement) => HTMLElement): void {
    const { canvas, widget } = this
    const { margin, options, computedHeight = 0, disabled } = widget
    const isTooSmall = canvas.low_quality && options.hideOnZoom !== false
    if (isTooSmall || computedHeight <= 0 || node.flags.collapsed) return
    if (!hasRow(node, widget) || isFedByLink(node, widget)) return

    const width = Math.max(0, (widget.width ?? node.size[0]) - 2 * margin)
    const height = Math.max(0, computedHeight - 2 * margin)
    const size = `${width} ${height}`
    const isResized = this.size !== undefined && this.size !== size
    this.size = size

    if (isResized) contained('beforeResize', () => options.beforeResize?.call(widget, node))
    const wrapper = show({
      box: [node.pos[0] + margin, node.pos[1] + (widget.y ?? 0) + margin, width, height],
      overflow: OVERFLOW,
      isDimmed: disabled,
      ignoresPointer: disabled || canvas.options.locked,
    })
    if (isResized) contained('afterResize', () => options.afterResize?.call(widget, node))
    contained('onDraw', () => {
      if (widget.component && this.value !== widget.value) this.renderComponent(wrapper)
      options.onDraw?.(widget)
    })
  }

  staysInPage(): boolean {
    const { graph, widgets } = this.widget.node
    const isInWorkflow = graph?.rootGraph === this.canvas.graph.rootGraph
    return isInWorkflow && Boolean(widgets?.includes(this.widget))
  }

  onMount(wrapper: HTMLElement): void {
    const { canvas, widget } = this
    wrapper.classList.add('weft-foreign', 'select-text')
    if (widget.component) contained('component', () => this.renderComponent(wrapper))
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
  }

  onHide(): void {
    contained('onHide', () => this.widget.options.onHide?.(this.widget))
  }

  onUnmount(wrapper: HTMLElement): void {
    this.size = undefined
    if (this.widget.component) render(null, wrapper)
  }

  private renderComponent(wrapper: HTMLElement): void {
    const { widget } = this
    const update = (value: unknown): void => setWidgetValue(widget.node, widget, value)
    const props = { ...widget.props, widget, modelValue: (this.value = widget.value) }
    const view = h(widget.component!, { ...props, 'onUpdate:modelValue': update })
    view.appContext = vueApp.value!._context
    render(view, wrapper)
  }
}

/** The element joins the page at once, on screen or not: packs look it up. */
export function addPackElement(widget: Hosted): void {
  const { elementLayer } = useEditor().canvas
  const element = new PackElement(widget)
  elements.set(widget, element)
  // Frames look for such elements only once a pack has made one.
  elementLayer.sources.add(packElements)
  elementLayer.expect(element)
}

export function removePackElement(widget: Hosted): void {
  const element = elements.get(widget)
  if (element) useEditor().canvas.elementLayer.remove(element)
}
