/**
 * Packs keep several settings in one value, such as a LoRA's file and strength. Each becomes a
 * widget of its own here, named like `lora_1.strength`, so that features need not tell them apart.
 */
import { isRecord, setOwn } from '@/base/exactJson'
import type { LGraphNode, Widget } from '@/graph'
import { announceWidgetValue, BasicWidget } from '@/graph/widgets/Widget'
import { isModelFile } from './check/fileKinds'
import { modelsFor } from './check/modelLists'

const SWITCHES = ['on', 'enabled', 'active']

const cache = new WeakMap<Widget, Map<string, Widget>>()
const wholes = new WeakMap<Widget, Widget>()

export const isPlain = (value: unknown): boolean =>
  ['string', 'number', 'boolean'].includes(typeof value)

/** As a row of a stack is, which is then sent but not used. */
export const isSwitchedOff = (value: unknown): boolean =>
  isRecord(value) && SWITCHES.some((key) => value[key] === false)

/** The widget that this one is a part of, if it is one. */
export const wholeOf = (part: Widget): Widget | undefined => wholes.get(part)

function typeFor(value: unknown): string {
  if (typeof value === 'string') return isModelFile(value) ? 'combo' : 'text'
  return typeof value === 'number' ? 'number' : 'toggle'
}

function createPart(node: LGraphNode, whole: Widget, key: string): Widget {
  const part: Widget = new BasicWidget(node, 'text', `${whole.name}.${key}`, undefined, {
    precision: 2,
    step2: 0.05,
    values: () => modelsFor(key, whole.name) ?? [String(part.value)],
  })
  let earlier = whole.value
  part.callback = () => announceWidgetValue(node, whole, earlier)
  wholes.set(part, whole)
  return Object.defineProperty(part, 'value', {
    get: () => (isRecord(whole.value) ? whole.value[key] : undefined),
    // A new object, since a pack may learn of a change only through its own setter.
    set(value: unknown) {
      const changed = { ...(earlier = whole.value as object) }
      setOwn(changed, key, value)
      whole.value = changed
    },
  })
}

/** By key. A part is the same object for as long as its widget lives. */
export function partsOf(node: LGraphNode, whole: Widget): [key: string, part: Widget][] {
  const { value } = whole
  if (!isRecord(value) || whole.options?.serialize === false) return []
  const parts = cache.get(whole) ?? new Map<string, Widget>()
  cache.set(whole, parts)
  return Object.keys(value)
    .filter((key) => isPlain(value[key]))
    .map((key) => {
      if (!parts.has(key)) parts.set(key, createPart(node, whole, key))
      return [key, Object.assign(parts.get(key)!, { type: typeFor(value[key]) })]
    })
}

export function widgetsAndParts(node: LGraphNode): Widget[] {
  return (node.widgets ?? []).flatMap((widget) => [
    widget,
    ...partsOf(node, widget).map(([, part]) => part),
  ])
}

export function widgetOrPart(node: LGraphNode | undefined, name?: string): Widget | undefined {
  return node && widgetsAndParts(node).find((widget) => widget.name === name)
}
