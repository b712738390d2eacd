/** The number that a `control_after_generate` sent with the latest run. It is not saved. */
import type { LGraphNode } from '../LGraphNode'
import { setNumber, type Numeric } from './numbers'
import { setWidgetValue, type Widget } from './Widget'

const byControl = new WeakMap<Widget, Numeric>()

export function controlledBy(node: LGraphNode, control: Widget): Widget | undefined {
  return node.widgets?.find(({ linkedWidgets }) => linkedWidgets?.includes(control))
}

export function rememberSeed(control: Widget, seed: Numeric | undefined): void {
  if (seed === undefined) byControl.delete(control)
  else byControl.set(control, seed)
}

/** Nothing while the control is fixed, since the seed then stays by itself. */
export function lastSeedOf(control: Widget): Numeric | undefined {
  return control.value === 'fixed' ? undefined : byControl.get(control)
}

/** Puts the seed back, and stops it from changing again. */
export function keepLastSeed(node: LGraphNode, control: Widget): void {
  const [target, seed] = [controlledBy(node, control), lastSeedOf(control)]
  if (!target || seed === undefined) return
  node.graph?.transact(() => {
    setNumber(node, target, seed)
    setWidgetValue(node, control, 'fixed')
  })
}
