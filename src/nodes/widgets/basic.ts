/** Factories for numbers, switches and text. */
import type { LGraphNode, Widget } from '@/graph'
import { copyValue } from '@/base/exactJson'
import { clamp } from '@/base/geometry'
import type { InputOptions, InputSpec } from '../definition'
import { addValueControlWidgets } from './valueControl'

/** Inputs that get a control without asking for one. */
export const SEED_NAMES = new Set(['seed', 'noise_seed'])
const DEFAULT_MAX = 2048
const MAX_DECIMALS = 12
const TEXT_AREA_HEIGHT = 50

function addNumber(node: LGraphNode, name: string, given: InputOptions, step: number): Widget {
  const { min = 0, max = DEFAULT_MAX, display } = given
  const isSlider = display === 'slider' || display === 'knob'
  const widget = node.addWidget(isSlider ? 'slider' : 'number', name, 0, null, {
    // A definition without bounds takes any number, but a slider needs two ends.
    min: isSlider ? min : given.min,
    max: isSlider ? max : given.max,
    step: step * 10,
    step2: step,
  })
  if (given.default == null) widget.value = clamp(0, given.min ?? 0, given.max ?? Infinity)
  else copyValue(given, 'default', widget, 'value')
  return widget
}

export function addInteger(node: LGraphNode, name: string, [, given = {}]: InputSpec): Widget {
  const widget = addNumber(node, name, given, given.step || 1)
  widget.options!.precision = 0
  if (given.display === 'color') widget.options!.display = 'color'
  const control = given.control_after_generate ?? SEED_NAMES.has(name)
  if (control) addValueControlWidgets(node, widget, control === true ? 'randomize' : control)
  return widget
}

/** Never 0, which would mark the widget as an integer. */
function decimalsOf(step: number): number {
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < value * 1e-9
  let decimals = 1
  while (decimals < MAX_DECIMALS && !isWhole(Math.abs(step) * 10 ** decimals)) decimals++
  return decimals
}

export function addFloat(node: LGraphNode, name: string, [, given = {}]: InputSpec): Widget {
  const step = Number(given.step) || 0.5
  const widget = addNumber(node, name, given, step)
  const precision = decimalsOf(step)
  const round = given.round === false ? undefined : given.round || 1 / 10 ** precision
  Object.assign(widget.options!, { precision, round })
  return widget
}

export function addToggle(node: LGraphNode, name: string, [, given = {}]: InputSpec): Widget {
  const labels = { on: given.label_on, off: given.label_off }
  return node.addWidget('toggle', name, given.default ?? false, null, labels)
}

const textAreaSize = (): { minHeight: number } => ({ minHeight: TEXT_AREA_HEIGHT })

export function addTextArea(
  node: LGraphNode,
  type: 'customtext' | 'markdown',
  name: string,
  given: InputOptions,
): Widget {
  const options = { placeholder: given.placeholder || given.display_name || name }
  const widget = node.addWidget(type, name, given.default ?? '', null, options)
  widget.computeLayoutSize = textAreaSize
  return widget
}

export function addText(node: LGraphNode, name: string, [, given = {}]: InputSpec): Widget {
  const widget = given.multiline
    ? addTextArea(node, 'customtext', name, given)
    : node.addWidget('text', name, given.default ?? '', null, { placeholder: given.placeholder })
  if (given.dynamicPrompts) widget.dynamicPrompts = true
  return widget
}

/** For a value whose editor is a feature of its own. The widget keeps the value and sends it. */
export function addValue(
  node: LGraphNode,
  type: string,
  name: string,
  given: InputOptions,
  fallback: unknown,
): Widget {
  const widget = node.addWidget(type, name, undefined)
  copyValue({ value: given.default ?? fallback }, 'value', widget)
  return widget
}

/** A button has a place among the saved values, and none in the prompt. */
export function addButton(
  node: LGraphNode,
  name: string,
  value: unknown,
  label: string,
  press: () => void,
): Widget {
  const button = node.addWidget('button', name, value, press, { serialize: false })
  button.label = label
  return button
}

/** Holds the place in `widgets_values` of a control that other editors have and Weft lacks. */
export function reservePlace(node: LGraphNode, name: string, value: unknown): Widget {
  return node.addWidget('hidden', name, value, null, { serialize: false })
}
