import { describe, expect, it } from 'vitest'
import { LGraph } from '@/graph'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { History } from '@/graph/history/History'
import { copyOf, pasteCopy } from '@/workflow/editing/copying'
import { readCopy } from '@/workflow/editing/readCopy'
import { unpack } from '@/workflow/editing/unpack'
import { compare, corpus, expected, open, promptOf } from './corpusSetup'
import { hasShared } from './shared'

const paths = Object.keys(expected).filter((path) => corpus.has(path))
const activeInstance = (graph) => graph.nodes.find((node) => node.isSubgraphNode() && !node.mode)

describe.skipIf(!hasShared)('the corpus', () => {
  it.each(paths)('computes the same when copied, packed and unpacked: %s', async (path) => {
    const { graph } = await open(corpus.get(path))
    const digestOf = async (graph) => compare.digest(await promptOf(graph), expected[path].free)
    const digest = await digestOf(graph)
    const [history, file] = [new History(graph), graph.serialize()]

    const other = new LGraph()
    pasteCopy(other, readCopy(parseJson(stringifyJson(copyOf(graph, graph.nodes)))).copy)
    expect(await digestOf(other), 'copied').toBe(digest)

    for (const each of [...graph.subgraphs.values(), graph]) {
      const half = each.nodes.filter((_, index) => index % 2 === 0)
      if (half.some(({ isVirtualNode }) => !isVirtualNode)) each.convertToSubgraph(half)
    }
    const reopened = await open({ workflow: graph.serialize() })
    expect(await digestOf(reopened.graph), 'packed').toBe(digest)

    for (let node; (node = activeInstance(graph));) unpack(node)
    expect(await digestOf(graph), 'unpacked').toBe(digest)

    history.commit()
    while (history.canUndo) history.undo()
    expect(graph.serialize()).toEqual(file)
  })
})
