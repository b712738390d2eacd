/** Group nodes are the forerunners of subgraphs. Packs still define them; each becomes a subgraph. */
import { LGraphNode, LiteGraph } from '@/graph'
import { cloneJson } from '@/base/exactJson'
import { t } from '@/stores/text/i18n'
import { placeCopy } from '@/stores/editing/pasting'
import { useToasts } from '@/stores/shell/toasts'
import { copyOfWorkflow } from '@/workflow/editing/readCopy'
import { app } from '../editor'

interface GroupNodeData {
  nodes: { type: string }[]
}

export class GroupNodeConfig {
  constructor(
    readonly name: string,
    readonly nodeData: GroupNodeData,
  ) {}

  /** Adds the types that are needed and not installed to `missingTypes`. */
  static async registerFromWorkflow(
    groups: Record<string, GroupNodeData> = {},
    missingTypes?: unknown,
  ): Promise<void> {
    for (const [name, data] of Object.entries(groups)) {
      const missing = data.nodes
        .map(({ type }) => type)
        .filter((type) => !LiteGraph.getNodeType(type))
      if (Array.isArray(missingTypes)) missingTypes.push(...missing)
      if (!missing.length) await new GroupNodeConfig(name, data).registerType()
    }
  }

  async registerType(source = 'workflow'): Promise<void> {
    const { name } = this
    const replace = (node: LGraphNode): void => this.replace(node)
    class GroupNode extends LGraphNode {
      static title = name
      static category = `group nodes>${source}`

      override onAdded(): void {
        // Whoever adds a node may place it afterwards.
        if (!app.configuringGraph) queueMicrotask(() => replace(this))
      }
    }
    LiteGraph.registerNodeType(`${source}>${name}`, GroupNode)
  }

  private replace(node: LGraphNode): void {
    const { name, nodeData } = this
    const [x, y] = node.pos
    if (!node.graph) return
    node.graph.remove(node)
    try {
      const nodes = [{ id: 1, type: `workflow>${name}`, pos: [0, 0] }]
      const { copy } = copyOfWorkflow({
        nodes,
        links: [],
        extra: { groupNodes: { [name]: cloneJson(nodeData) } },
      })
      placeCopy({ copy, notes: [] }, [x, y - LiteGraph.NODE_TITLE_HEIGHT])
    } catch (error) {
      useToasts().fail(t('legacy.groupNodeFailed', { name }), error)
    }
  }
}

/** No node in a graph is a group node, since they are converted on the way in. */
export class GroupNodeHandler {
  static isGroupNode = (): boolean => false
  static getGroupData = (): undefined => undefined
}
