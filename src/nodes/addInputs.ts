/** Turns declared inputs into slots and widgets. */
import type { LGraphNode } from '@/graph'
import { addAutogrow, AUTOGROW } from './dynamic/autogrow'
import { addDynamicCombo, DYNAMIC_COMBO } from './dynamic/dynamicCombo'
import { MATCH_TYPE } from './dynamic/matchTypes'
import { isSocketOnly, type DeclaredInput } from './inputSpecs'
import { addSocket } from './sockets'
import { addWidgetInput, factoryOf } from './widgets/widgetInputs'

const DYNAMIC_TYPES = new Set([AUTOGROW, DYNAMIC_COMBO, MATCH_TYPE])

export const isDynamic = ({ type }: DeclaredInput): boolean => DYNAMIC_TYPES.has(type)

export const hasWidget = (input: DeclaredInput): boolean =>
  input.type === DYNAMIC_COMBO || (!isSocketOnly(input) && factoryOf(input) !== undefined)

/** Plain sockets come first, as in files. */
export function addInputs(node: LGraphNode, inputs: DeclaredInput[]): void {
  const withWidget = []
  for (const input of inputs) {
    if (input.type === AUTOGROW) addAutogrow(node, input)
    else if (hasWidget(input)) withWidget.push(input)
    else addSocket(node, input)
  }
  for (const input of withWidget) {
    if (input.type === DYNAMIC_COMBO) addDynamicCombo(node, input, addInputs)
    else addWidgetInput(node, input)
  }
}
