import { LGraph } from '../LGraph'
import type { LGraphNode } from '../LGraphNode'
import type { SerializedGraph, SerializedSubgraph } from '../serialized'
import type { InputSlot, OutputSlot } from '../slots'
import { BoundaryNode, SUBGRAPH_INPUT_ID, SUBGRAPH_OUTPUT_ID } from './BoundaryNode'
import type { SubgraphNode } from './SubgraphNode'

export type SubgraphInterface = Pick<
  SerializedSubgraph,
  'name' | 'inputNode' | 'outputNode' | 'inputs' | 'outputs'
>

/** A definition that any number of `SubgraphNode`s share. The root graph holds them all. */
export class Subgraph extends LGraph {
  name = ''
  readonly instances = new Set<SubgraphNode>()
  readonly inputNode = new BoundaryNode(this, SUBGRAPH_INPUT_ID)
  readonly outputNode = new BoundaryNode(this, SUBGRAPH_OUTPUT_ID)

  constructor(root: LGraph, id: string) {
    super(undefined, root)
    this.id = id
    this.header = { version: 1 }
    this._nodes_by_id[SUBGRAPH_INPUT_ID] = this.inputNode
    this._nodes_by_id[SUBGRAPH_OUTPUT_ID] = this.outputNode
  }

  /** Adds definitions to a workflow. They may use each other, in any order. */
  static defineAll(graph: LGraph, definitions: readonly SerializedSubgraph[]): void {
    const subgraphs = definitions.map((saved) => {
      const subgraph = new Subgraph(graph.rootGraph, saved.id)
      subgraph.configureInterface(saved)
      graph.subgraphs.set(saved.id, subgraph)
      return subgraph
    })
    subgraphs.forEach((subgraph, index) => subgraph.configure(definitions[index]))
  }

  get inputs(): OutputSlot[] {
    return this.inputNode.outputs
  }

  get outputs(): InputSlot[] {
    return this.outputNode.inputs
  }

  override get allNodes(): readonly LGraphNode[] {
    return [...this._nodes, this.inputNode, this.outputNode]
  }

  configureInterface(saved: SubgraphInterface): void {
    this.name = String(saved.name ?? '')
    this.inputNode.readBoundary(saved.inputNode, saved.inputs ?? [])
    this.outputNode.readBoundary(saved.outputNode, saved.outputs ?? [])
  }

  serializeInterface(): SubgraphInterface {
    return {
      name: this.name,
      inputNode: this.inputNode.writeBoundary(),
      outputNode: this.outputNode.writeBoundary(),
      inputs: this.inputNode.writeSlots(),
      outputs: this.outputNode.writeSlots(),
    }
  }

  override configure(saved: SerializedGraph): void {
    this.configureInterface(saved as SerializedSubgraph)
    super.configure({ ...saved, version: saved.version ?? 1 })
  }

  override serialize(): SerializedSubgraph {
    return Object.assign(super.serialize(), { id: this.id }, this.serializeInterface())
  }
}
