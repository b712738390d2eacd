import { contained } from '@/base/containment'
import { DEFAULTS } from './constants'
import type { LGraph } from './LGraph'
import type { LGraphGroup } from './LGraphGroup'
import type { LGraphNode } from './LGraphNode'
import { afterCreateNode } from './lifecycle'
import type { LLink } from './LLink'
import { mendNode } from './node/damage'
import { adoptForeignClass, completeForeignNode } from './node/foreignClasses'
import type { NodeClass, NodeConstructor } from './node/NodeClass'
import type { Reroute } from './Reroute'
import { typesMatch, type SlotType } from './slots'
import type { Subgraph } from './subgraph/Subgraph'
import type { SubgraphNode } from './subgraph/SubgraphNode'

/** The model's classes. `index.ts` puts them here, which spares them importing each other. */
interface Classes {
  LGraph: typeof LGraph
  LGraphGroup: typeof LGraphGroup
  LGraphNode: typeof LGraphNode
  LLink: typeof LLink
  Reroute: typeof Reroute
  Subgraph: typeof Subgraph
  SubgraphNode: typeof SubgraphNode
}

const registry = {
  registered_node_types: Object.create(null) as Record<string, NodeClass>,

  /** `constructor` may extend `LGraphNode`, extend nothing, or be a plain function. */
  registerNodeType(type: string, constructor: NodeConstructor): void {
    const nodeClass = adoptForeignClass(constructor, LiteGraph.LGraphNode)
    nodeClass.type = type
    if (!Object.hasOwn(nodeClass, 'category')) {
      nodeClass.category = type.slice(0, Math.max(0, type.lastIndexOf('/')))
    }
    nodeClass.title ||= nodeClass.name
    LiteGraph.registered_node_types[type] = nodeClass
  },

  unregisterNodeType(type: string): void {
    delete LiteGraph.registered_node_types[type]
  },

  /** Returns `null` for a type that nobody registered. */
  createNode(type: string, title?: string, fields?: Partial<LGraphNode>): LGraphNode | null {
    const NodeOfType = LiteGraph.getNodeType(type)
    if (!NodeOfType) return null
    const name = title || NodeOfType.title || type
    const node = new NodeOfType(name)
    completeForeignNode(node)
    node.type = type
    node.title ||= name
    if (!node.size[0]) node.size = node.computeSize()
    Object.assign(node, fields)
    mendNode(node)
    contained('onNodeCreated', () => node.onNodeCreated?.())
    if (node.onNodeCreated) mendNode(node)
    afterCreateNode.emit(node)
    return node
  },

  getNodeType(type: string): NodeClass | undefined {
    return LiteGraph.registered_node_types[type]
  },

  getNodeTypesInCategory(category: string): NodeClass[] {
    return Object.values(LiteGraph.registered_node_types).filter(
      (nodeClass) => (nodeClass.category ?? '') === category,
    )
  },

  getNodeTypesCategories(): string[] {
    const listed = Object.values(LiteGraph.registered_node_types).filter((type) => !type.skip_list)
    return [...new Set(listed.map((nodeClass) => nodeClass.category ?? ''))]
  },

  isValidConnection(a: SlotType, b: SlotType): boolean {
    return typesMatch(a, b)
  },
}

type Namespace = typeof DEFAULTS & typeof registry & Classes

/** Metrics, colours and the registry of node types. Extensions may replace any member. */
export const LiteGraph = { ...DEFAULTS, ...registry } as Namespace
