import { LiteGraph, type LGraph, type LGraphNode } from '@/graph'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { nodeDefOf } from '@/nodes'
import { packOf } from '@/stores/nodes/catalogue'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { nodeTimes } from '@/stores/queue/nodeTimes'
import type { Badge } from './paint'
import { Prices } from './Prices'

export interface Shown {
  ids: boolean
  packs: boolean
  /** Whether the nodes that come with ComfyUI name their pack too. */
  builtIn: boolean
  lifecycle: boolean
  prices: boolean
}

/** What is the same for all nodes of a type. */
interface TypeBadges {
  pack?: Badge
  isBuiltIn?: boolean
  lifecycle?: Badge
}

function lifecycleOf(node: LGraphNode): Badge | undefined {
  const def = nodeDefOf(node)
  if (def?.deprecated) return { text: t('badges.deprecated'), tone: 'warning' }
  if (def?.dev_only) return { text: t('badges.devOnly'), tone: 'accent' }
  return def?.experimental ? { text: t('badges.experimental'), tone: 'accent' } : undefined
}

function describeType(node: LGraphNode): TypeBadges {
  const nodeClass = LiteGraph.getNodeType(node.type)
  if (!nodeClass) return {}
  const pack = packOf(nodeDefOf(node), nodeClass)
  const isBuiltIn = pack === t('catalogue.core') || pack === t('catalogue.partners')
  return { pack: { text: pack }, isBuiltIn, lifecycle: lifecycleOf(node) }
}

export class NodeBadges {
  private readonly prices: Prices
  private readonly byType = new WeakMap<object, TypeBadges>()
  private paidSubgraphs = new WeakMap<LGraph, boolean>()

  constructor(
    { canvas, history }: Editor,
    private readonly shown: Shown,
  ) {
    this.prices = new Prices((node) => canvas.invalidateNode(node))
    history.changed.on(() => (this.paidSubgraphs = new WeakMap()))
  }

  /** The most important comes first. */
  of(node: LGraphNode): Badge[] {
    const { shown } = this
    if (node instanceof BoundaryNode) return []
    if (!this.byType.has(node.statics)) this.byType.set(node.statics, describeType(node))
    const { pack, isBuiltIn, lifecycle } = this.byType.get(node.statics)!
    const price = shown.prices && this.priceOf(node)
    const badges: Badge[] = []
    if (shown.ids) badges.push({ text: `#${node.id}` })
    if (price) badges.push({ text: price, tone: 'price' })
    if (nodeTimes.has(node)) badges.push({ text: nodeTimes.get(node)! })
    if (shown.lifecycle && lifecycle) badges.push(lifecycle)
    if (shown.packs && pack && (shown.builtIn || !isBuiltIn)) badges.push(pack)
    return badges
  }

  private priceOf(node: LGraphNode): string | undefined {
    if (!node.isSubgraphNode()) return this.prices.labelOf(node)
    const { subgraph } = node
    if (!this.paidSubgraphs.has(subgraph)) {
      const isPaid = (inner: LGraphNode): boolean => Boolean(nodeDefOf(inner)?.price_badge)
      const holdsPaid = graphsInUse(subgraph).some(({ nodes }) => nodes.some(isPaid))
      this.paidSubgraphs.set(subgraph, holdsPaid)
    }
    return this.paidSubgraphs.get(subgraph) ? t('badges.paidInside') : undefined
  }
}
