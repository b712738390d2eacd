import { LiteGraph } from '@/graph'
import { say } from '../say'
import { MarkdownNoteNode, NoteNode } from './notes'
import { PrimitiveNode } from './PrimitiveNode'
import { RerouteNode } from './RerouteNode'

/** Registers the node types that exist only in the editor. */
export function registerVirtualNodes(): void {
  const types = [
    ['PrimitiveNode', PrimitiveNode, say('primitive')],
    ['Reroute', RerouteNode, say('reroute')],
    ['Note', NoteNode, say('note')],
    ['MarkdownNote', MarkdownNoteNode, say('markdownNote')],
  ] as const
  for (const [type, nodeClass, title] of types) {
    LiteGraph.registerNodeType(type, Object.assign(nodeClass, { title, category: 'utilities' }))
  }
}
