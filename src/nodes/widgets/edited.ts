/** Factories for values that have a drawn editor. A feature supplies that; these make room for it. */
import type { LGraphNode, Widget } from '@/graph'
import type { InputSpec } from '../definition'
import { nodeHost } from '../host'
import { addValue } from './basic'

type Factory = (node: LGraphNode, name: string, spec: InputSpec) => Widget

const edited =
  (
    type: string,
    fallback: unknown,
    room: { minHeight: number; maxHeight?: number; minWidth?: number },
  ): Factory =>
  (node, name, [, given = {}]) =>
    Object.assign(addValue(node, type, name, given, fallback), { computeLayoutSize: () => room })

const STRAIGHT_LINE = {
  points: [
    [0, 0],
    [1, 1],
  ],
  interpolation: 'monotone_cubic',
}

export const addColours = edited('colors', [], { minHeight: 54, maxHeight: 54 })
export const addCurve = edited('curve', STRAIGHT_LINE, { minHeight: 160 })
export const addBoxes = edited('bounding_boxes', [], { minHeight: 360, minWidth: 300 })
export const addBox = edited(
  'bounding_box',
  { x: 0, y: 0, width: 512, height: 512 },
  { minHeight: 280 },
)

export const addRange: Factory = (node, name, spec) => {
  const room = { minHeight: 74, maxHeight: 74 }
  const widget = edited('range', { min: 0, max: 1 }, room)(node, name, spec)
  const { value_min: min = 0, value_max: max = 1, show_midpoint: hasMidpoint } = spec[1] ?? {}
  Object.assign(widget.options!, { min, max, hasMidpoint })
  return widget
}

/** Files may hold the last run's pictures. Sending those would make every run look new to the cache. */
export const addComparison: Factory = (node, name, spec) => {
  const widget = edited('imagecompare', ['', ''], { minHeight: 180 })(node, name, spec)
  widget.serializeValue = () => ['', '']
  return widget
}

/** Its value names a file, so a run waits until that is on the server. */
export const addPainter: Factory = (node, name, spec) => {
  const widget = edited('painter', '', { minHeight: 380, minWidth: 340 })(node, name, spec)
  widget.serializeValue = () => {
    const { value } = widget
    return nodeHost.pendingUpload(value)?.then(() => value) ?? value
  }
  return widget
}
