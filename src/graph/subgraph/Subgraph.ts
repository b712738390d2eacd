import { EditError, say } from '../editing/EditError'
import { LGraph, type GraphItem } from '../LGraph'
import { LGraphNode } from '../LGraphNode'
import type { SerializedGraph, SerializedSubgraph } from '../serialized'
import type { InputSlot, OutputSlot, SlotType } from '../slots'
import { BoundaryNode, SUBGRAPH_INPUT_ID, SUBGRAPH_OUTPUT_ID } from './BoundaryNode'
import type { SubgraphNode } from './SubgraphNode'
import { graphsInUse } from './traversal'

export type SubgraphInterface = Pick<
  SerializedSubgraph,
  'name' | 'inputNode' | 'outputNode' | 'inputs' | 'outputs'
>

/** A definition that any number of `SubgraphNode`s share. The root graph holds them all. */
export class Subgraph extends LGraph {
  name = ''
  /** The nodes, in any graph, that use this definition. */
  readonly instances = new Set<SubgraphNode>()
  /** It had nodes and has none now, so the next finished edit drops it. */
  isAbandoned = false
  readonly inputNode = new BoundaryNode(this, SUBGRAPH_INPUT_ID)
  readonly outputNode = new BoundaryNode(this, SUBGRAPH_OUTPUT_ID)
  private isLoading = false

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
    const waiting = new Map(definitions.map((saved, index) => [saved.id, index]))
    // Inner definitions come first, so that an instance finds the widgets that it shows.
    function define(id: string): void {
      const index = waiting.get(id)
      if (index === undefined) return
      waiting.delete(id)
      for (const { type } of definitions[index].nodes) define(type)
      subgraphs[index].configure(definitions[index])
    }
    for (const { id } of definitions) define(id)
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

  override add<T extends GraphItem>(item: T): T {
    // A file has been checked as a whole.
    const inner =
      !this.isLoading && item instanceof LGraphNode && item.isSubgraphNode() && item.subgraph
    if (inner && graphsInUse(inner).includes(this))
      throw new EditError(say('inItself', { name: this.name }))
    return super.add(item)
  }

  override remove(item: GraphItem): void {
    if (!(item instanceof BoundaryNode)) super.remove(item)
  }

  /** A name that is taken gets a suffix. Link the slot to a widget's input to promote the widget. */
  addInput(name: string, type: SlotType): OutputSlot {
    return this.inputNode.addSlotLike({ name, type }) as OutputSlot
  }

  addOutput(name: string, type: SlotType): InputSlot {
    return this.outputNode.addSlotLike({ name, type }) as InputSlot
  }

  /** Its links go with it, inside the subgraph and on every instance. */
  removeInput(input: OutputSlot): void {
    for (const instance of this.instances) instance.promoted.forget(input)
    this.inputNode.removeOutput(this.inputs.indexOf(input))
  }

  removeOutput(output: InputSlot): void {
    this.outputNode.removeInput(this.outputs.indexOf(output))
  }

  override change(): void {
    if (!this.isLoading) for (const instance of this.instances) instance.followDefinition()
    super.change()
  }

  configureInterface(saved: SubgraphInterface): void {
    this.name = String(saved.name ?? '')
    this.inputNode.readBoundary(saved.inputNode, saved.inputs ?? [])
    this.outputNode.readBoundary(saved.outputNode, saved.outputs ?? [])
    this.change()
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
    this.isLoading = true
    try {
      this.configureInterface(saved as SerializedSubgraph)
      super.configure({ ...saved, version: Math.max(saved.version ?? 1, 1) })
    } finally {
      this.isLoading = false
    }
    this.change()
  }

  override serialize(): SerializedSubgraph {
    return Object.assign(super.serialize(), { id: this.id }, this.serializeInterface())
  }
}
