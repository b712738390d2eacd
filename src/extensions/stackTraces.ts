import { LGraphNode } from '@/graph'

/** V8 keeps ten frames unless told otherwise, and a few wrappers use those up. */
const FRAMES = 30

/** Packs tell what is going on by searching `Error().stack` for the names of functions. */
export function nameStackFrames(): void {
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit ?? 0, FRAMES)
  // The engine would print the name of the node's own class.
  Object.defineProperty(LGraphNode.prototype.connect, 'name', { value: 'LGraphNode.connect' })
}
