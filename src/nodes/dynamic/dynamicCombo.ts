/** A combo whose choice brings inputs of its own, named `combo.input`. They may nest. */
import { LGraphNode, LiteGraph, type InputSlot, type Widget } from '@/graph'
import { copyValue } from '@/base/exactJson'
import { renumberLinks } from '@/graph/node/renumberLinks'
import { isConfiguring } from '@/graph/node/serialization'
import { canHold } from '@/graph/widgets/matchValues'
import { comboValues } from '@/graph/widgets/Widget'
import type { InputSpecs } from '../definition'
import { declaredInputs, type DeclaredInput } from '../inputSpecs'
import { ComfyWidgets } from '../widgets/ComfyWidgets'
import { addWidgetInput } from '../widgets/widgetInputs'
import { autogrowModel, forgetAutogrow, reachInput, resizeAutogrow } from './autogrow'

export const DYNAMIC_COMBO = 'COMFY_DYNAMICCOMBO_V3'

type AddInputs = (node: LGraphNode, inputs: DeclaredInput[]) => void

/** The prefix of the combo that brought a widget. A control's own name does not tell. */
const owners = new WeakMap<Widget, string>()

/** A setting that both choices have stays as the user left it. */
function carryValues(node: LGraphNode, former: Widget[], prefix: string): void {
  for (const old of former) {
    const widget = node.widgets?.find(({ name }) => name === old.name && name.startsWith(prefix))
    if (!widget || widget.type !== old.type || !canHold(widget, old.value)) continue
    const { min = -Infinity, max = Infinity } = widget.options ?? {}
    const isOutside = Number(old.value) < min || Number(old.value) > max
    if (widget.type === 'combo' ? !comboValues(widget).includes(old.value) : isOutside) continue
    copyValue(old, 'value', widget)
    const [control, oldControl] = [widget.linkedWidgets?.[0], old.linkedWidgets?.[0]]
    if (control && oldControl) control.value = oldControl.value
  }
}

/** So does a link. One that has no input any more is removed. */
function carryLinks(node: LGraphNode, former: InputSlot[]): void {
  const orphans = former.filter(({ name, type, link }) => {
    const input = link == null ? undefined : reachInput(node, name)
    if (!input || !LiteGraph.isValidConnection(type, input.type)) return link != null
    input.link = link
    return false
  })
  node.inputs.push(...orphans)
  renumberLinks(node)
  for (const orphan of orphans) node.removeInput(node.inputs.indexOf(orphan))
  resizeAutogrow(node, false)
}

export function addDynamicCombo(
  node: LGraphNode,
  input: DeclaredInput,
  addInputs: AddInputs,
): void {
  const choices = (input.options.options ?? []) as { key: string; inputs?: InputSpecs }[]
  const prefix = `${input.name}.`
  const spec: DeclaredInput['spec'] = [
    choices.map(({ key }) => key),
    { default: input.options.default },
  ]
  const combo = addWidgetInput(node, { ...input, spec }, ComfyWidgets.COMBO)
  if (!combo) return
  let choice = combo.value

  function showChoice(combo: Widget): void {
    const formerWidgets = node.widgets!.filter((widget) => owners.get(widget)?.startsWith(prefix))
    const formerInputs = node.inputs.filter(({ name }) => name.startsWith(prefix))
    for (const widget of formerWidgets) node.removeWidget(widget)
    node.inputs = node.inputs.filter((slot) => !formerInputs.includes(slot))
    forgetAutogrow(node, prefix)

    const count = node.widgets!.length
    const brought = choices.find(({ key }) => key === choice)?.inputs
    // One at a time, so that sockets and widgets keep the order of the definition.
    for (const input of declaredInputs(brought, undefined, prefix)) addInputs(node, [input])
    const added = node.widgets!.splice(count)
    for (const widget of added) if (!owners.has(widget)) owners.set(widget, prefix)
    node.widgets!.splice(node.widgets!.indexOf(combo) + 1, 0, ...added)
    if (!isConfiguring(node)) carryValues(node, formerWidgets, prefix)
    carryLinks(node, formerInputs)
  }

  Object.defineProperty(combo, 'value', {
    enumerable: true,
    configurable: true,
    get: () => choice,
    set(value: unknown) {
      if (value === choice) return
      choice = value
      showChoice(combo)
    },
  })
  combo.reshapesNode = true
  showChoice(combo)
}

/**
 * One instance of a subgraph may choose otherwise than the inner node shows. It then sends the
 * inputs of its own choice, with defaults for those that the inner node lacks.
 */
export function fitInputsToChoices(
  node: LGraphNode,
  inputs: Record<string, unknown>,
  addAllInputs: (blank: LGraphNode) => void,
): void {
  const differs = ({ reshapesNode, name, value }: Widget): unknown =>
    reshapesNode && typeof inputs[name] === 'string' && inputs[name] !== value
  if (!node.widgets?.some(differs)) return
  const model = new LGraphNode()
  addAllInputs(model)
  for (let index = 0, widget; (widget = model.widgets?.[index]); index++) {
    if (widget.reshapesNode && typeof inputs[widget.name] === 'string')
      widget.value = inputs[widget.name]
    if (widget.options?.serialize !== false && !(widget.name in inputs))
      copyValue(widget, 'value', inputs, widget.name)
  }
  const names = new Set([...model.inputs, ...(model.widgets ?? [])].map(({ name }) => name))
  for (const name of Object.keys(inputs)) {
    if (name.includes('.') && !names.has(name) && !autogrowModel(model, name)) delete inputs[name]
  }
}
