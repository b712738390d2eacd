import english from '@locales/en/graph.json'
import { cloneJson, copyValue, isRecord } from '@/base/exactJson'
import { LGraphNode } from './LGraphNode'
import { messages } from '@/base/messages'
import type { SerializedNode } from './serialized'
import { withUnknownKeys } from '@/base/unknownKeys'
import { CONTROL_NAME, guessKeys, guessWidget } from './widgets/guessedWidgets'
import { isUnnamedKey, writeValue } from './widgets/savedValues'
import type { Widget } from './widgets/Widget'

const say = messages('graph', english)

/** Stands in for a type that nobody registered, with the slots and values that the file shows. */
export class PlaceholderNode extends LGraphNode {
  override has_errors = true
  override serialize_widgets = true
  private named?: Record<string, unknown>

  constructor(saved: SerializedNode) {
    super()
    this.type = saved.type
    this.size = [210, 60]
  }

  /** Whether a prompt made from this node lacks values, because nothing tells their names. */
  get hasUnnamedValues(): boolean {
    return (this.widgets ?? []).some(
      ({ name, value }) => isUnnamedKey(name) && (value ?? '') !== '',
    )
  }

  override readValues(saved: SerializedNode): void {
    this.named = cloneJson(saved.widgets_values_named)
    const values = saved.widgets_values ?? this.named ?? {}
    const previous = new Map(this.widgets?.map((widget) => [widget.name, widget]))
    this.widgets = guessKeys(saved).map((name, index) => {
      const key = Array.isArray(values) ? index : name
      const widget = previous.get(name) ?? this.makeWidget(name, Reflect.get(values, key), index)
      previous.delete(name)
      copyValue(values, key, widget, 'value')
      return widget
    })
  }

  private makeWidget(name: string, value: unknown, index: number): Widget {
    const input = this.inputs.find(({ widget }) => widget?.name === name)
    const widget = guessWidget(this, name, value, input?.type)
    if (isUnnamedKey(name)) widget.label = say('unnamedValue', { number: index + 1 })
    if (isUnnamedKey(name) || name.startsWith(CONTROL_NAME)) widget.options!.serialize = false
    return widget
  }

  /** Writes the forms that the file had, so that the real node finds what it saved. */
  override writeValues(saved: SerializedNode): void {
    const listed: unknown[] = []
    const named = {}
    this.widgets?.forEach((widget, index) => {
      writeValue(widget, listed, index)
      if (
        !isUnnamedKey(widget.name) ||
        widget.name in (this.named ?? {}) ||
        isRecord(this.widgets_values)
      ) {
        writeValue(widget, named, widget.name)
      }
    })
    if (isRecord(this.widgets_values)) saved.widgets_values = named
    else if (this.widgets_values || this.named) saved.widgets_values = listed
    if (this.named) saved.widgets_values_named = withUnknownKeys(cloneJson(named), this.named)
  }
}
