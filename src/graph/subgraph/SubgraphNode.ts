import { LGraphNode } from '../LGraphNode'
import { renumberLinks } from '../node/renumberLinks'
import { isConfiguring } from '../node/serialization'
import type { SerializedNode } from '../serialized'
import type { InputSlot, OutputSlot } from '../slots'
import type { Widget } from '../widgets/Widget'
import { followSlots } from './instanceSlots'
import { PromotedWidgets } from './PromotedWidgets'
import type { Promotion } from './promotions'
import type { Subgraph } from './Subgraph'

/** One use of a subgraph. Its slots and widgets follow the definition; their values are its own. */
export class SubgraphNode extends LGraphNode {
  override isVirtualNode = true
  override serialize_widgets = true
  readonly promoted = new PromotedWidgets(this)
  private definitionName: string
  private isFollowing = false

  constructor(readonly subgraph: Subgraph) {
    super(subgraph.name)
    this.type = subgraph.id
    this.definitionName = subgraph.name
    this.followDefinition()
    this.size = this.computeSize()
  }

  override get defaultTitle(): string {
    return this.subgraph.name
  }

  override isSubgraphNode(): this is SubgraphNode {
    return true
  }

  /** The widget here whose value replaces an inner widget's without a link between them. */
  standInFor(inner: Widget): Widget | undefined {
    return this.promoted.ofSource(inner)
  }

  /** The inner widgets that one of this node's stands for, from the nearest to the innermost. */
  originsOf(widget: Widget): Promotion[] {
    const origin = this.promoted.all.find((promoted) => promoted.widget === widget)
    if (!origin) return []
    return [origin, ...(origin.node.isSubgraphNode() ? origin.node.originsOf(origin.source) : [])]
  }

  override onAdded(): void {
    this.subgraph.instances.add(this)
    this.subgraph.isAbandoned = false
    this.followDefinition()
  }

  override onRemoved(): void {
    this.subgraph.instances.delete(this)
    this.subgraph.isAbandoned = this.subgraph.instances.size === 0
  }

  override onPropertyChanged(name: string): void {
    if (name === 'proxyWidgets') this.followDefinition()
  }

  override configure(saved: SerializedNode): void {
    // The saved slots are matched afresh: undo may restore the definition before this, or after.
    this.inputs = []
    this.outputs = []
    this.definitionName = this.subgraph.name
    super.configure(saved)
  }

  override readValues(saved: SerializedNode): void {
    this.follow()
    this.promoted.read(saved)
  }

  override writeValues(saved: SerializedNode): void {
    this.promoted.write(saved)
  }

  /** The subgraph calls this whenever it has changed. */
  followDefinition(): void {
    if (this.isFollowing || isConfiguring(this)) return
    this.isFollowing = true
    try {
      // This node may itself be in a subgraph, whose instances then follow in turn.
      if (this.follow()) this.graph?.change()
    } finally {
      this.isFollowing = false
    }
  }

  /** Says whether any widget has come or gone. */
  private follow(): boolean {
    const { subgraph } = this
    if (this.title === this.definitionName) this.title = subgraph.name
    this.definitionName = subgraph.name

    const inputs = followSlots(this.inputs, subgraph.inputs, (): InputSlot => ({
      name: '',
      type: '*',
      link: null,
    }))
    const outputs = followSlots(this.outputs, subgraph.outputs, (): OutputSlot => ({
      name: '',
      type: '*',
      links: null,
    }))
    for (const slot of inputs.dropped) this.disconnectInput(this.inputs.indexOf(slot))
    for (const slot of outputs.dropped) this.disconnectOutput(this.outputs.indexOf(slot))
    this.inputs = inputs.slots
    this.outputs = outputs.slots
    renumberLinks(this)

    const hasChanged = this.promoted.update()
    subgraph.inputs.forEach((model, index) => {
      const [input, widget] = [this.inputs[index], this.promoted.ofInput(model)]
      if (widget) widget.label = input.label
      if (widget?.name !== input.widget?.name) input.widget = widget && { name: widget.name }
    })
    return hasChanged
  }
}
