import type { LGraphNode } from '@/graph'
import type { Editor } from '@/stores/editor'
import { nodesOnPath } from '@/workflow'
import type { Problem } from '@/workflow/check'

/** Outlines each widget whose value is at fault. A missing link is usual while building, and is not. */
export function markValues({ canvas, graph }: Editor, problems: readonly Problem[]): void {
  const [before, after] = [canvas.badValues, new Map<LGraphNode, string[]>()]
  for (const { kind, nodeId, input } of problems) {
    const node = nodesOnPath(graph, nodeId).at(-1)
    if (node && input && kind !== 'missing-input')
      after.set(node, [...(after.get(node) ?? []), input])
  }
  canvas.badValues = after
  for (const node of new Set([...before.keys(), ...after.keys()])) {
    if (String(before.get(node)) !== String(after.get(node))) canvas.invalidateNode(node)
  }
}
