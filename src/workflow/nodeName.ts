import type { NodeId } from '@/graph'
import { say } from './say'

/** How messages name a node. */
export function nodeName(node: { id: NodeId; type: string; title?: string }, id = node.id): string {
  return say('nodeName', { title: node.title || node.type, id })
}
