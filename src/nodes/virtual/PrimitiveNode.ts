import {
  LGraphNode,
  type InputSlot,
  type SerializedNode,
  type SlotType,
  type Widget,
} from '@/graph'
import { copyValue } from '@/base/exactJson'
import { widgetOfInput } from '@/graph/node/layout'
import { isConfiguring } from '@/graph/node/serialization'
import { mirrorWidget } from '@/graph/widgets/mirror'
import { restoreWidgetValues } from '@/graph/widgets/savedValues'
import { announceWidgetValue, comboValues } from '@/graph/widgets/Widget'
import { nodeHost } from '../host'
import { applyTextReplacements } from '../textReplacements'
import { widgetFactory } from '../widgets/ComfyWidgets'
import { addValueControlWidgets } from '../widgets/valueControl'
import { inputsFedBy, RerouteNode } from './RerouteNode'

const UNCONNECTED = 'connect to widget input'
const REPLACES_TEXT = 'Run widget replace on values'
const CONTROLLED_TYPES = new Set(['number', 'slider', 'combo'])

export interface Target {
  node: LGraphNode
  type: SlotType
  name: string
  widget?: Widget
}

/** Holds one value for any number of widgets, and takes the form of the first of them. */
export class PrimitiveNode extends LGraphNode {
  override isVirtualNode = true
  override serialize_widgets = true
  /** What the widgets were built from: a widget, or failing that a slot type. */
  private model: unknown
  private saved?: SerializedNode

  constructor(title?: string) {
    super(title)
    this.addOutput(UNCONNECTED, '*')
    this.properties[REPLACES_TEXT] = false
  }

  get valueWidget(): Widget | undefined {
    return this.widgets?.[0]
  }

  private targets(): Target[] {
    return inputsFedBy(this).map(({ node, index }) => {
      const input = node.inputs[index]
      return { node, type: input.type, name: input.name, widget: widgetOfInput(node, input) }
    })
  }

  /**
   * Targets that have another value than this node, and keep it until this one is edited. The
   * official editor runs what a widget behind a reroute holds, so files mean that value.
   */
  get disagreeingTargets(): Target[] {
    const value = JSON.stringify(this.valueWidget?.value)
    const direct = new Set(this.getOutputNodes(0))
    return this.targets().filter(
      ({ node, widget }) => widget && !direct.has(node) && JSON.stringify(widget.value) !== value,
    )
  }

  override applyToGraph(): void {
    const direct = new Set(this.getOutputNodes(0))
    this.give(this.targets().filter(({ node }) => direct.has(node)))
  }

  /** Gives the value to every target, also behind reroutes. */
  private spreadValue(): void {
    this.give(this.targets())
  }

  private give(targets: Target[]): void {
    const source = this.valueWidget
    for (const { node, widget } of targets) {
      if (!source || !widget) continue
      const previous = widget.value
      copyValue(source, 'value', widget)
      if (previous !== source.value) announceWidgetValue(node, widget, previous)
    }
  }

  /** Takes the form of its target afresh, as after the server's lists have changed. */
  recreateWidget(): Widget | undefined {
    this.saved = this.serialize()
    this.model = undefined
    this.onGraphConfigured()
    return this.valueWidget
  }

  override readValues(saved: SerializedNode): void {
    this.saved = saved
    this.buildWidgets(this.targets()[0])
    restoreWidgetValues(this, saved)
  }

  /** Targets may have had no widgets yet while this node was configured. */
  override onGraphConfigured(): void {
    if (this.buildWidgets(this.targets()[0]) && this.saved) restoreWidgetValues(this, this.saved)
    this.saved = undefined
  }

  override onConnectOutput(
    _: number,
    type: SlotType,
    input: InputSlot,
    target: LGraphNode,
  ): boolean {
    if (target instanceof RerouteNode) return true
    const [own, other] = [this.valueWidget, widgetOfInput(target, input)]
    if (!other) return widgetFactory(String(type), input.name) !== undefined
    if (!own || !this.isOutputConnected(0) || other.type !== 'combo') return true
    return comboValues(other, target).includes(own.value)
  }

  onReroutesChange(): void {
    this.onConnectionsChange()
  }

  override onConnectionsChange(): void {
    const [output] = this.outputs
    if (isConfiguring(this) || !output) return
    const [first] = this.targets()
    if (!first) {
      Object.assign(output, { name: UNCONNECTED, type: '*', widget: undefined })
    } else if (output.type === '*') {
      Object.assign(output, { name: String(first.type), type: first.type })
      output.widget = { name: first.name }
    }
    if (!first || !this.valueWidget) {
      this.buildWidgets(first)
      const least = this.computeSize()
      this.size = [Math.max(this.size[0], least[0]), Math.max(this.size[1], least[1])]
    }
    this.spreadValue()
  }

  /** Says whether the widgets are new. */
  private buildWidgets(target: Target | undefined): boolean {
    const model = target?.widget ?? this.outputs[0]?.type
    if (model === this.model) return false
    this.model = model
    for (const widget of [...(this.widgets ?? [])]) this.removeWidget(widget)

    if (target?.widget) this.addCustomWidget(mirrorWidget(this, target.widget, 'value'))
    else widgetFactory(String(model), 'value')?.(this, 'value', [String(model), {}], nodeHost.app)
    const widget = this.valueWidget
    if (!widget) return true

    widget.callback = () => this.spreadValue()
    if (CONTROLLED_TYPES.has(widget.type)) {
      const mode = target?.widget?.linkedWidgets?.[0]?.value
      addValueControlWidgets(this, widget, typeof mode === 'string' ? mode : 'fixed')
    } else if (typeof widget.value === 'string') {
      widget.serializeValue = () =>
        this.properties[REPLACES_TEXT] && this.graph
          ? applyTextReplacements(this.graph, String(widget.value))
          : widget.value
    }
    return true
  }
}
