/** Widgets that are a pack's own element or Vue component. These are `scripts/domWidget.js`. */
import { paintFieldBox } from '@/canvas/widgets/field'
import { OWN_KIND, type WidgetKind } from '@/canvas/widgets/kinds'
import type { LGraphNode, Widget, WidgetOptions } from '@/graph'
import { contained } from '@/base/containment'
import { isWidgetShown } from '@/graph/node/layout'
import { createUuid } from '@/base/uuid'
import { BasicWidget } from '@/graph/widgets/Widget'
import { defineField } from '@/base/defineField'
import { addPackElement, removePackElement } from './PackElement'

const DEFAULT_MARGIN = 10
const DEFAULT_MIN_HEIGHT = 50

export interface DOMWidgetOptions extends WidgetOptions {
  /** Whether the element gives way to a plain box when the view is far out. It does by default. */
  hideOnZoom?: boolean
  /** The space round the element. */
  margin?: number
  /** The events of the element that select its node. */
  selectOn?: string[]
  getValue?(): unknown
  setValue?(value: unknown): void
  getMinHeight?(): number | undefined
  getMaxHeight?(): number | undefined
  /** In units, or a percentage of the node's height. */
  getHeight?(): number | string | undefined
  /** In each frame that shows the widget. */
  onDraw?(widget: BaseDOMWidgetImpl): void
  onHide?(widget: BaseDOMWidgetImpl): void
  beforeResize?(this: BaseDOMWidgetImpl, node: LGraphNode): void
  afterResize?(this: BaseDOMWidgetImpl, node: LGraphNode): void
}

interface WidgetPlan {
  node: LGraphNode
  name: string
  type?: string
  options?: DOMWidgetOptions
}

const standIn: WidgetKind = {
  paint(context, site) {
    const { options } = site.widget
    if (site.canvas.low_quality && options?.hideOnZoom !== false) paintFieldBox(context, site)
  },
  paintsWhenSmall: true,
}

export abstract class BaseDOMWidgetImpl extends BasicWidget implements Widget {
  readonly id = createUuid()
  readonly [OWN_KIND] = standIn
  declare options: DOMWidgetOptions
  declare y?: number
  declare computedHeight?: number
  declare width?: number
  declare disabled?: boolean
  declare callback?: Widget['callback']

  constructor({ node, name, type = 'custom', options = {} }: WidgetPlan) {
    super(node, type, name, undefined, options)
    options.hideOnZoom ??= true
    Object.defineProperty(this, 'value', {
      get: () => contained('getValue', () => this.options.getValue?.()) ?? '',
      set: (value: unknown) => {
        this.options.setValue?.(value)
        this.callback?.(this.value)
      },
    })
    addPackElement(this)
  }

  get margin(): number {
    return this.options.margin ?? DEFAULT_MARGIN
  }

  set margin(margin: number) {
    this.options.margin = margin
  }

  isVisible(): boolean {
    return isWidgetShown(this) && !this.node.flags.collapsed
  }

  computeLayoutSize(node: LGraphNode): { minHeight: number; maxHeight?: number } {
    return contained('getHeight', () => this.heightsIn(node)) ?? { minHeight: DEFAULT_MIN_HEIGHT }
  }

  private heightsIn(node: LGraphNode): { minHeight: number; maxHeight?: number } {
    const { options } = this
    const wanted = options.getHeight?.() ?? this.styledHeight('height')
    const height = String(wanted).endsWith('%')
      ? (node.size[1] * parseFloat(String(wanted))) / 100
      : parseFloat(String(wanted))
    const least = options.getMinHeight?.() ?? parseFloat(this.styledHeight('min-height'))
    const most = options.getMaxHeight?.() ?? parseFloat(this.styledHeight('max-height'))
    return {
      minHeight: [least, height].find(Number.isFinite) ?? DEFAULT_MIN_HEIGHT,
      maxHeight: Number.isFinite(most) ? most : undefined,
    }
  }

  onRemove(): void {
    removePackElement(this)
  }

  /** What a `--comfy-widget-*` variable says. */
  protected styledHeight(_name: string): string {
    return ''
  }
}

export class DOMWidgetImpl<Element extends HTMLElement = HTMLElement> extends BaseDOMWidgetImpl {
  declare element: Element

  constructor(plan: WidgetPlan & { element: Element }) {
    super(plan)
    defineField(this, 'element', plan.element)
  }

  protected override styledHeight(name: string): string {
    const variable = `--comfy-widget-${name}`
    const { style, isConnected } = this.element
    return (isConnected ? getComputedStyle(this.element) : style).getPropertyValue(variable)
  }
}

/** The component gets `modelValue`, `widget` and `props`, and emits `update:modelValue`. */
export class ComponentWidgetImpl extends BaseDOMWidgetImpl {
  readonly component: object
  readonly inputSpec?: unknown
  readonly props?: object

  constructor(plan: WidgetPlan & { component: object; inputSpec?: unknown; props?: object }) {
    super(plan)
    this.component = plan.component
    this.inputSpec = plan.inputSpec
    this.props = plan.props
  }
}

export const isDOMWidget = (widget: Widget): widget is DOMWidgetImpl =>
  widget instanceof DOMWidgetImpl

export const isComponentWidget = (widget: Widget): widget is ComponentWidgetImpl =>
  widget instanceof ComponentWidgetImpl

export function addWidget<W extends BaseDOMWidgetImpl>(node: LGraphNode, widget: W): W {
  node.addCustomWidget(widget)
  if (node.size[0] > 0 && !node.graph) node.size[0] = Math.max(node.size[0], node.computeSize()[0])
  return widget
}

export function addDOMWidget<Element extends HTMLElement>(
  node: LGraphNode,
  name: string,
  type: string,
  element: Element,
  options: DOMWidgetOptions = {},
): DOMWidgetImpl<Element> {
  return addWidget(node, new DOMWidgetImpl({ node, name, type, element, options: { ...options } }))
}
