import type { NodeId } from '@/graph'
import { SUBGRAPH_INPUT_ID, SUBGRAPH_OUTPUT_ID } from '@/graph/subgraph/BoundaryNode'
import { say } from './say'

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/

/** How messages name a node, live or saved. */
export function nodeName(node: { id: NodeId; type: string; title?: string }, id = node.id): string {
  if (!node.type && node.id === SUBGRAPH_INPUT_ID) return say('subgraphInputs')
  if (!node.type && node.id === SUBGRAPH_OUTPUT_ID) return say('subgraphOutputs')
  const kind = UUID.test(node.type) ? say('subgraphNode') : node.type
  return say('nodeName', { title: node.title || kind, id })
}
