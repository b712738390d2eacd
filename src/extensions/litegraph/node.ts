/** What packs expect of a node's slots, widgets and properties beyond what the editor uses. */
import { widgetAt } from '@/canvas/hitTest'
import {
  LGraphNode,
  type InputSlot,
  type OutputSlot,
  type Size,
  type Slot,
  type SlotType,
  type Widget,
} from '@/graph'
import type { PropertyInfo } from '@/graph/LGraphNode'
import { inputOfWidget, widgetOfInput } from '@/graph/node/layout'
import { ComfyNode } from '@/nodes/ComfyNode'
import { addMembers } from './addMembers'
import { addDOMWidget, type DOMWidgetImpl, type DOMWidgetOptions } from './domWidget'

type SlotPlan = [name: string, type: SlotType, extra?: Partial<Slot>]

export class NodeAdditions extends LGraphNode {
  getPropertyInfo(name: string): PropertyInfo {
    return {
      name,
      type: typeof this.properties[name],
      ...this.properties_info.find((info) => info.name === name),
      ...Reflect.get(this.constructor, `@${name}`),
    }
  }

  /** Packs call it after they have sized a node, without asking whether there is one. */
  override onResize(_size: Size): void {}

  addInputs(plans: SlotPlan[]): void {
    for (const plan of plans) this.addInput(...plan)
  }

  addOutputs(plans: SlotPlan[]): void {
    for (const plan of plans) this.addOutput(...plan)
  }

  getInputInfo(index: number): InputSlot | null {
    return this.inputs[index] ?? null
  }

  getOutputInfo(index: number): OutputSlot | null {
    return this.outputs[index] ?? null
  }

  getInputDataType(index: number): SlotType | null {
    const link = this.getInputLink(index)
    return link && (this.getInputNode(index)?.outputs[link.origin_slot]?.type ?? link.type)
  }

  /** What `setOutputData` last sent along the output's links. */
  getOutputData(index: number): unknown {
    return this.graph?.getLink(this.outputs[index]?.links?.[0])?.data
  }

  isAnyInputConnected(): boolean {
    return this.inputs.some((_, index) => this.isInputConnected(index))
  }

  isAnyOutputConnected(): boolean {
    return this.outputs.some((_, index) => this.isOutputConnected(index))
  }

  findInputSlotFree(): number {
    return this.inputs.findIndex((_, index) => !this.isInputConnected(index))
  }

  findOutputSlotFree(): number {
    return this.outputs.findIndex((_, index) => !this.isOutputConnected(index))
  }

  addDOMWidget<Element extends HTMLElement>(
    name: string,
    type: string,
    element: Element,
    options?: DOMWidgetOptions,
  ): DOMWidgetImpl<Element> {
    return addDOMWidget(this, name, type, element, options)
  }

  getWidgetFromSlot(input: InputSlot): Widget | undefined {
    return widgetOfInput(this, input)
  }

  getSlotFromWidget(widget?: Widget): InputSlot | undefined {
    return widget && inputOfWidget(this, widget)
  }

  getWidgetOnPos(x: number, y: number): Widget | undefined {
    return widgetAt(this, [x, y])
  }

  ensureWidgetRemoved(widget: Widget): void {
    if (this.widgets?.includes(widget)) this.removeWidget(widget)
  }

  /** A widget and its input now stand side by side, so this only adds an input that is missing. */
  convertWidgetToInput(widget: Widget): boolean {
    if (inputOfWidget(this, widget)) return false
    const type = { combo: 'COMBO', toggle: 'BOOLEAN', text: 'STRING' }[widget.type] ?? '*'
    this.addInput(widget.name, type, { widget: { name: widget.name } })
    return true
  }
}

class ServerNodeAdditions extends ComfyNode {
  /** Packs call the one that they replace without asking whether there is one. */
  getExtraMenuOptions(): void {}
}

export function completeNodes(): void {
  addMembers(NodeAdditions)
  addMembers(ServerNodeAdditions)
}
