import { describe, expect, it } from 'vitest'
import { stringifyJson } from '@/base/exactJson'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { readText } from '@/workflow/files'
import {
  compare,
  corpus,
  expected,
  expectNone,
  open,
  promptOf,
  withoutBypassedSubgraphs,
} from './corpusSetup'
import { hasShared } from './shared'

const paths = Object.keys(expected).filter((path) => corpus.has(path))

describe.skipIf(!hasShared)('the corpus', () => {
  it('has a workflow in every file with an expectation, but for one bare picture', () => {
    expect(Object.keys(expected).length - paths.length).toBe(1)
  })

  it.each(paths)('compiles, also after saving and from its prompt: %s', async (path) => {
    const { graph, missingTypes } = await open(corpus.get(path))
    const expectation = withoutBypassedSubgraphs(expected[path], graph)
    const prompt = await promptOf(graph)
    expect(missingTypes).toEqual([])
    expectNone(compare.differences(expectation, prompt))

    const reopened = await open(await readText(stringifyJson(graph.serialize())))
    expectNone(compare.differences(expectation, await promptOf(reopened.graph)))

    const rebuilt = await open({ prompt })
    expectNone(compare.differences(expectation, await promptOf(rebuilt.graph)))
  })

  it.each([...corpus.keys()])(
    'is unchanged when live nodes are configured again: %s',
    async (path) => {
      const { graph } = await open(corpus.get(path))
      const before = graph.serialize()
      const nodes = graphsInUse(graph).flatMap(({ nodes }) => nodes)
      const widgets = nodes.flatMap((node) => node.widgets ?? [])
      for (const node of nodes) node.configure(node.serialize())

      expect(graph.serialize()).toEqual(before)
      const kept = new Set(nodes.flatMap((node) => node.widgets ?? []))
      expectNone(widgets.filter((widget) => !kept.has(widget)).map(({ name }) => name))
    },
  )
})
