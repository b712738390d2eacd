import type { LGraphNode } from '@/graph'

/** How long each node took when it last ran, as its badge says it. */
export const nodeTimes = new WeakMap<LGraphNode, string>()
