/** A job may give several results. The grid shows the same one of each. */
import type { Result } from '@/stores/results/gallery/records'
import type { Cell } from './useCells'

/** The nth result of a node. */
export interface Output {
  id: string
  nodeId: string
  index: number
}

/** Saved before temporary, and what has a picture before what has none. */
const rankOf = ({ size, file }: Result): number =>
  (size ? 0 : 2) + (file?.type === 'output' ? 0 : 1)

/** The best to show comes first. */
export function outputsOf(cells: readonly Cell[]): Output[] {
  const ranked = new Map<string, Output & { rank: number }>()
  for (const { results } of cells) {
    const counts = new Map<string, number>()
    for (const result of results) {
      const { nodeId } = result
      const index = counts.get(nodeId) ?? 0
      counts.set(nodeId, index + 1)
      const id = `${nodeId} ${index}`
      ranked.set(id, { id, nodeId, index, rank: rankOf(result) })
    }
  }
  return [...ranked.values()].sort((a, b) => a.rank - b.rank)
}

export function resultIn({ results }: Cell, output: Output | undefined): Result | undefined {
  return output && results.filter(({ nodeId }) => nodeId === output.nodeId)[output.index]
}
