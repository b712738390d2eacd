import { copyValue } from '@/base/exactJson'
import type { LGraphNode } from '../LGraphNode'
import { BasicWidget, comboEntries, type Widget } from './Widget'

/**
 * A widget for `node` that looks like `source` and starts with its value. It is not added to the
 * node. A combo keeps reading its list from the source, so that new models and uploads show.
 */
export function mirrorWidget(node: LGraphNode, source: Widget, name: string): Widget {
  const { property, ...options } = source.options ?? {}
  const mirror: Widget = new BasicWidget(node, source.type, name, undefined, options)
  copyValue(source, 'value', mirror)
  if ('values' in options) {
    Object.defineProperty(options, 'values', {
      get: () => comboEntries(source, source.node),
      set: (values: unknown[]) => Object.assign(source.options ?? {}, { values }),
    })
  }
  if (source.tooltip) mirror.tooltip = source.tooltip
  if (source.computeLayoutSize) mirror.computeLayoutSize = () => source.computeLayoutSize!(node)
  return mirror
}
