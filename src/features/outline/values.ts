import { optionLabel } from '@/canvas/widgets/comboOptions'
import type { LGraphNode, Widget } from '@/graph'
import { isRecord } from '@/graph/exactJson'
import { formatNumber, setNumber } from '@/graph/widgets/numbers'
import { calculate } from '@/graph/widgets/arithmetic'
import { comboValues, setWidgetValue, widgetLabel } from '@/graph/widgets/Widget'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { choose } from './choices'
import { isNumeric, nodeName } from './wording'

/** A request to type a value. */
export interface TextEdit {
  label: string
  text: string
  isMultiline?: boolean
  /** Returns a message to refuse the text. */
  accept(text: string): string | void
}

async function chooseOption(node: LGraphNode, widget: Widget): Promise<void> {
  const chosen = [widget.value].flat()
  const choices = comboValues(widget, node).map((option) => {
    const value = isRecord(option) && 'value' in option ? option.value : option
    const isCurrent = chosen.includes(value)
    const label =
      isRecord(option) || widget.options?.getOptionLabel
        ? optionLabel(widget, value)
        : String(value)
    return { value, label, isCurrent, detail: isCurrent ? t('outline.chosen') : undefined }
  })
  const choice = await choose(widgetLabel(widget), choices)
  if (!choice) return
  const { value, isCurrent } = choice
  const toggled = isCurrent ? chosen.filter((other) => other !== value) : [...chosen, value]
  setWidgetValue(node, widget, widget.options?.multiselect ? toggled : value, {
    canvas: useEditor().canvas,
  })
}

export const titleEdit = (node: LGraphNode): TextEdit => ({
  label: t('outline.titleOf', { node: nodeName(node) }),
  text: node.getTitle(),
  accept: (text) =>
    void node.graph?.transact(() => (node.title = text.trim() || node.defaultTitle)),
})

/** Does what a click on the widget does. Returns what is left to type, or a message if it cannot. */
export function operate(node: LGraphNode, widget: Widget): TextEdit | string | void {
  const { canvas } = useEditor()
  const { type, value } = widget
  const label = widgetLabel(widget)
  if (widget.disabled || widget.options?.read_only) return t('outline.readOnly', { name: label })
  if (type === 'combo') return void chooseOption(node, widget)
  if (type === 'toggle') return setWidgetValue(node, widget, !value, { canvas })
  if (type === 'button') {
    widget.callback?.(widget, canvas, node)
    return canvas.host.settle?.()
  }
  if (isNumeric(widget)) {
    const accept = (text: string): string | void => {
      const number = calculate(text)
      return number === undefined
        ? t('canvas.notANumber')
        : setNumber(node, widget, number, { canvas })
    }
    return { label, text: formatNumber(widget), accept }
  }
  if (typeof value !== 'string') return t('outline.needsPointer', { name: label })
  const isMultiline = Boolean(widget.computeLayoutSize) || value.includes('\n')
  return {
    label,
    text: value,
    isMultiline,
    accept: (text) => setWidgetValue(node, widget, text, { canvas }),
  }
}
