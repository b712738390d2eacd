import type { LGraphNode, Widget } from '@/graph'
import { copyValue, isRecord } from '@/base/exactJson'
import { isWidgetShown } from '@/graph/node/layout'
import { canHold } from '@/graph/widgets/matchValues'
import { announceWidgetValue, comboValues } from '@/graph/widgets/Widget'

/** Samplers disagree on what a seed is called. */
export const plainName = (name: string): string => name.toLowerCase().replace('noise_seed', 'seed')

const holdsSetting = (widget: Widget): boolean =>
  widget.type !== 'button' && widget.serialize !== false && !widget.isValueControl

const isTextArea = ({ type }: Widget): boolean => type === 'customtext' || type === 'markdown'

const offers = (widget: Widget, value: unknown): boolean =>
  comboValues(widget).some((option) => (isRecord(option) ? option.value : option) === value)

function fits(old: Widget, widget: Widget): boolean {
  const { value } = old
  if (!canHold(widget, value)) return false
  const { min = -Infinity, max = Infinity, precision } = widget.options ?? {}
  if (widget.type === 'combo') {
    if (Array.isArray(value)) return value.every((chosen) => offers(widget, chosen))
    // A model that this server lacks is worth keeping. A choice that the type lacks is not.
    const isMissingFile = !offers(old, value) && /\.\w+$/.test(String(value))
    return offers(widget, value) || isMissingFile
  }
  if (typeof value !== 'number') return true
  return value >= min && value <= max && (precision !== 0 || Number.isInteger(value))
}

/** Under another name, only a prompt or a file is surely the same thing. */
function isEquivalent(old: Widget, widget: Widget): boolean {
  if (isTextArea(widget)) return isTextArea(old)
  return (
    widget.type === 'combo' && /\.[a-z]\w+$/i.test(String(old.value)) && offers(widget, old.value)
  )
}

/** Copies the values that fit, and returns the widgets whose values found no place. */
export function carryValues(from: LGraphNode, to: LGraphNode): Widget[] {
  const waiting = new Set(from.widgets?.filter(holdsSetting))
  const filled = new Set<Widget>()

  function carry(isPair: (old: Widget, widget: Widget) => boolean): void {
    // By index, because a value can bring further widgets with it.
    for (let index = 0, widget; (widget = to.widgets?.[index]); index++) {
      const target = widget
      if (filled.has(target) || !holdsSetting(target)) continue
      const old = [...waiting].find((candidate) => isPair(candidate, target))
      if (!old) continue
      waiting.delete(old)
      filled.add(target)
      const previous = target.value
      copyValue(old, 'value', target)
      if (target.value !== previous) announceWidgetValue(to, target, previous)
      const [control, oldControl] = [target.linkedWidgets?.[0], old.linkedWidgets?.[0]]
      if (control && oldControl && fits(oldControl, control)) control.value = oldControl.value
    }
  }

  carry((old, widget) => plainName(old.name) === plainName(widget.name) && fits(old, widget))
  carry(isEquivalent)
  return [...waiting].filter((old) => isWidgetShown(old) && (old.value ?? '') !== '')
}
