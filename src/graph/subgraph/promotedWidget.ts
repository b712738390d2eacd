import { copyValue } from '@/base/exactJson'
import { mirrorWidget } from '../widgets/mirror'
import { announceWidgetValue, type Widget } from '../widgets/Widget'
import type { Promotion } from './promotions'
import type { SubgraphNode } from './SubgraphNode'

/** An instance that has not chosen a value of its own takes up changes to the inner one. */
function followWhileEqual(widget: Widget, source: Widget): void {
  let { value } = widget
  let lastInner = source.value
  Object.defineProperty(widget, 'value', {
    enumerable: true,
    configurable: true,
    get() {
      if (Object.is(source.value, lastInner)) return value
      if (value === lastInner) copyValue(source, 'value', widget)
      lastInner = source.value
      return value
    },
    set(given: unknown) {
      value = given
      lastInner = source.value
    },
  })
}

/** The widget that stands for an inner one on a subgraph node. The value is the instance's own. */
export function promotedWidget(
  host: SubgraphNode,
  { node, source }: Promotion,
  name: string,
): Widget {
  const widget = mirrorWidget(host, source, name)
  followWhileEqual(widget, source)
  if (source.isValueControl) {
    const { beforeQueued, afterQueued } = source
    Object.assign(widget, { isValueControl: true, beforeQueued, afterQueued })
  }
  widget.callback = (...args) => {
    if (source.type === 'button') return source.callback?.(...args)
    // With one instance there is no reason for two values, and the inner node can react to it.
    if (host.subgraph.instances.size > 1) return
    const previous = source.value
    copyValue(widget, 'value', source)
    announceWidgetValue(node, source, previous)
  }
  return widget
}
