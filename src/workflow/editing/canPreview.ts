import type { LGraphNode, Slot } from '@/graph'
import { nodeDefOf } from '@/nodes/ComfyNode'

const hasLatent = (slots: Slot[]): boolean => slots.some(({ type }) => type === 'LATENT')

/** Whether a run may give the node something to show. Samplers send previews while they work. */
export function canPreview(node: LGraphNode): boolean {
  if (node.isSubgraphNode()) return node.subgraph.nodes.some(canPreview)
  const isSampler = /sampler/i.test(node.type) && hasLatent(node.outputs)
  const showsResult = node.widgets?.some(({ name }) => String(name).startsWith('$$'))
  return Boolean(nodeDefOf(node)?.output_node || isSampler || showsResult)
}
