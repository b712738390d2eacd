import { kindOf, siteOf } from '@/canvas/widgets'
import { chosenValues, optionsOf } from '@/canvas/widgets/comboOptions'
import type { WidgetSite } from '@/canvas/widgets/kinds'
import type { LGraphNode, Widget } from '@/graph'
import { centreOf } from '@/base/geometry'
import { editValue } from '@/canvas/widgets/editValue'
import type { GraphPointerEvent } from '@/graph/view'
import { widgetLabel } from '@/graph/widgets/Widget'
import { edit } from '@/stores/editing/edit'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { choose } from './choices'
import { nodeName } from './wording'

/** A request to type a value. */
export interface TextEdit {
  label: string
  text: string
  isMultiline?: boolean
  /** Returns a message to refuse the text. */
  accept(text: string): string | void
}

async function chooseOption(site: WidgetSite): Promise<void> {
  const { node, widget } = site
  const chosen = chosenValues(widget)
  const choices = optionsOf(node, widget).map((option) => {
    const isCurrent = chosen.includes(option.value)
    return { ...option, isCurrent, detail: isCurrent ? t('outline.chosen') : undefined }
  })
  const choice = await choose(widgetLabel(widget), choices)
  if (!choice) return
  const { value, isCurrent } = choice
  const toggled = isCurrent ? chosen.filter((other) => other !== value) : [...chosen, value]
  editValue(site, widget.options?.multiselect ? toggled : value)
}

/** Packs' callbacks expect an event, and open their menus where it says. */
function clickOn({ canvas, node, box }: WidgetSite): GraphPointerEvent {
  const [x, y] = centreOf(box)
  const [clientX, clientY] = canvas.toClientRect([node.pos[0] + x, node.pos[1] + y, 0, 0])
  return canvas.located(new PointerEvent('pointerup', { clientX, clientY }))
}

export const titleEdit = (node: LGraphNode): TextEdit => ({
  label: t('outline.titleOf', { node: nodeName(node) }),
  text: node.getTitle(),
  accept: (text) => void edit(() => (node.title = text.trim() || node.defaultTitle), node.graph),
})

/** Does what a click on the widget does. Returns what is left to type, or a message if it cannot. */
export function operate(node: LGraphNode, widget: Widget): TextEdit | string | void {
  const site = siteOf(useEditor().canvas, node, widget)
  const { field } = kindOf(widget)
  const name = widgetLabel(widget)
  if (widget.disabled || widget.options?.read_only) return t('outline.readOnly', { name })
  if (field?.control === 'combo') return void chooseOption(site)
  if (field?.enter) {
    const isMultiline = field.control === 'textarea'
    return {
      label: name,
      text: field.text(widget),
      isMultiline,
      accept: (text) => field.enter?.(site, text),
    }
  }
  if (!field?.activate) return t('outline.needsPointer', { name })
  field.activate(site, clickOn(site))
  site.canvas.host.settle()
}
