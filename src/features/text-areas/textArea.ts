import type { WidgetSite } from '@/canvas/widgets/kinds'
import type { LGraphNode, Widget } from '@/graph'
import { typeInWidget, widgetLabel } from '@/graph/widgets/Widget'

interface Entry {
  element: HTMLTextAreaElement
  /** The widget's value when the two last agreed. */
  shown?: unknown
  /** As last written, so that what an extension has set on the element stays. */
  isReadOnly?: boolean
}

const entries = new WeakMap<Widget, Entry>()

function create(node: LGraphNode, widget: Widget): Entry {
  const element = Object.assign(document.createElement('textarea'), {
    className: 'comfy-multiline-input',
    spellcheck: false,
  })
  const entry: Entry = { element }
  element.addEventListener('input', () => {
    typeInWidget(node, widget, (entry.shown = element.value))
  })
  // Not on each key: a spell of typing is one undo step, and the field has its own undo meanwhile.
  element.addEventListener('change', () => node.graph?.change())
  entries.set(widget, entry)
  return entry
}

/** The widget's text area, made when it is first seen. */
export function textAreaFor({
  node,
  widget,
}: Pick<WidgetSite, 'node' | 'widget'>): HTMLTextAreaElement {
  const entry = entries.get(widget) ?? create(node, widget)
  const { element } = entry
  if (entry.shown !== widget.value) element.value = String((entry.shown = widget.value) ?? '')
  const label = widgetLabel(widget)
  if (element.ariaLabel !== label) {
    Object.assign(element, { ariaLabel: label, placeholder: widget.options?.placeholder ?? label })
  }
  const isReadOnly = Boolean(widget.disabled || widget.options?.read_only)
  if (entry.isReadOnly !== isReadOnly) element.readOnly = entry.isReadOnly = isReadOnly
  return element
}
