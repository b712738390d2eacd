import { LGraphNode } from './LGraphNode'
import type { SerializedNode } from './serialized'

const WIDGET_TYPES: Record<string, string> = { number: 'number', boolean: 'toggle' }

/** Stands in for a type that nobody registered, with the slots and values that the file shows. */
export class PlaceholderNode extends LGraphNode {
  override has_errors = true
  override serialize_widgets = true

  constructor(saved: SerializedNode) {
    super()
    this.type = saved.type
    for (const [name, value] of Object.entries(saved.widgets_values ?? {})) {
      this.addWidget(WIDGET_TYPES[typeof value] ?? 'text', name, value)
    }
  }
}
