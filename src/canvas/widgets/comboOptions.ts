import type { LGraphNode, Widget } from '@/graph'
import { comboEntries, isLabelled } from '@/graph/widgets/Widget'
import { widgetPreferences } from './preferences'

export interface ComboOption {
  value: unknown
  label: string
}

const HIDDEN_EXTENSION = /(?<=[^\\/])\.safetensors$/i

function labelOf(widget: Widget, value: unknown): string {
  const given = widget.options?.getOptionLabel?.(value)
  if (given != null) return String(given)
  const text = String(value ?? '')
  return widgetPreferences.hidesModelExtension ? text.replace(HIDDEN_EXTENSION, '') : text
}

function optionOf(widget: Widget, entry: unknown): ComboOption {
  const { value, text } = isLabelled(entry) ? entry : { value: entry, text: '' }
  return { value, label: text ? String(text) : labelOf(widget, value) }
}

export function optionsOf(node: LGraphNode, widget: Widget): ComboOption[] {
  return comboEntries(widget, node).map((entry) => optionOf(widget, entry))
}

export function optionLabel(widget: Widget, value: unknown): string {
  const entries = comboEntries(widget, widget.node)
  // This runs for each paint, so a list of thousands of plain names is not searched.
  const entry = [entries[0], entries.at(-1)].some(isLabelled)
    ? entries.find((candidate) => isLabelled(candidate) && candidate.value === value)
    : undefined
  return optionOf(widget, entry ?? value).label
}

export const chosenValues = ({ value }: Widget): unknown[] =>
  Array.isArray(value) ? value : [value]
