import { expect, it } from 'vitest'
import { tidy } from '@/features/tidy/tidy'
import { overlaps } from '@/base/geometry'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { corpus, expectNone, open } from './corpusSetup'
import { hasShared } from './shared'

it.skipIf(!hasShared)('tidying the corpus changes only places, and overlaps nothing', async () => {
  const substance = (graph) =>
    JSON.stringify(graph.serialize(), (key, value) =>
      key === 'pos' || key === 'bounding' ? undefined : value,
    )
  const faults = []
  for (const [path, contents] of corpus) {
    const { graph: root } = await open(contents)
    const before = substance(root)
    for (const graph of graphsInUse(root)) {
      const places = new Map(graph.allNodes.map((node) => [node, String(node.pos)]))
      tidy(graph)
      for (const node of graph.allNodes.filter((node) => places.get(node) !== String(node.pos))) {
        const isHit = (other) => other !== node && overlaps(other.boundingRect, node.boundingRect)
        if (graph.allNodes.some(isHit)) faults.push(`${path}: ${node.id}`)
      }
    }
    expect(substance(root), path).toBe(before)
  }
  expectNone(faults)
})
