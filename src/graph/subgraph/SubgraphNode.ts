import { LGraphNode } from '../LGraphNode'
import type { Widget } from '../widgets/Widget'
import type { Subgraph } from './Subgraph'

/** One use of a subgraph. Its slots follow the definition's. */
export class SubgraphNode extends LGraphNode {
  override isVirtualNode = true
  override serialize_widgets = true

  constructor(readonly subgraph: Subgraph) {
    super(subgraph.name)
    this.type = subgraph.id
    for (const { name, type } of subgraph.inputs) this.addInput(name, type)
    for (const { name, type } of subgraph.outputs) this.addOutput(name, type)
    this.size = this.computeSize()
  }

  override get defaultTitle(): string {
    return this.subgraph.name
  }

  standInFor(_inner: Widget): Widget | undefined {
    return undefined
  }

  override isSubgraphNode(): this is SubgraphNode {
    return true
  }
}
