import type { LGraphNode, Widget } from '@/graph'
import { copyValue, setOwn } from '@/base/exactJson'
import { expandDynamicPrompt } from './dynamicPrompts'
import type { ValueSource } from './SourceFinder'

/** A value in an object of its own, which is what keeps the digits of a large integer. */
export interface Held {
  value?: unknown
}

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null)?.then === 'function'

/** Runs the widget's `serializeValue` on `held`, which may be the value of a subgraph node. */
function serialized(node: LGraphNode, widget: Widget, held: Held): Held | Promise<Held> {
  if (!widget.serializeValue) return held
  const own: Held | undefined = held.value === widget.value ? undefined : {}
  if (own) {
    copyValue(widget, 'value', own)
    copyValue(held, 'value', widget)
  }
  const restore = (): void => own && copyValue(own, 'value', widget)
  const hold = (value: unknown): Held => (value === held.value ? held : { value })

  let result: unknown
  try {
    result = widget.serializeValue(node, node.widgets?.indexOf(widget) ?? -1)
  } finally {
    if (!isPromise(result)) restore()
  }
  return isPromise(result) ? Promise.resolve(result).then(hold).finally(restore) : hold(result)
}

/** The value for an input. It is a promise only where an extension's `serializeValue` gives one. */
export function valueFor(
  node: LGraphNode,
  widget: Widget | undefined,
  source: ValueSource,
): Held | Promise<Held> {
  const given = serialized(source.node, source.widget, source.holder)
  if (!widget || widget === source.widget) return given
  return given instanceof Promise
    ? given.then((held) => serialized(node, widget, held))
    : serialized(node, widget, given)
}

export function writeValue(
  inputs: Record<string, unknown>,
  name: string,
  held: Held,
  widget: Widget | undefined,
  fillFileName: (text: string) => string,
): void {
  const { value } = held
  if (typeof value === 'string') {
    const text = widget?.dynamicPrompts ? expandDynamicPrompt(value) : value
    setOwn(inputs, name, name === 'filename_prefix' ? fillFileName(text) : text)
  } else if (Array.isArray(value)) {
    // The server would take a bare list for a link.
    const wrapper = {}
    copyValue(held, 'value', wrapper, '__value__')
    setOwn(inputs, name, wrapper)
  } else if (value !== undefined) {
    copyValue(held, 'value', inputs, name)
  }
}
