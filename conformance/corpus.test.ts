import { describe, it } from 'vitest'
import { stringifyJson } from '@/graph/exactJson'
import { compilePrompt } from '@/workflow'
import { readText } from '@/workflow/files'
import { compare, contentsOf, expected, expectNone, open } from './corpusSetup'
import { hasShared } from './shared'

const promptOf = async (graph) => JSON.parse(JSON.stringify(await compilePrompt(graph)))

describe.skipIf(!hasShared)('the corpus compiles, and again after saving', () => {
  it.each(Object.keys(expected))('%s', async (path) => {
    const { graph } = await open(await contentsOf(path))
    expectNone(compare.differences(expected[path], await promptOf(graph)))

    const reopened = await open(await readText(stringifyJson(graph.serialize())))
    expectNone(compare.differences(expected[path], await promptOf(reopened.graph)))
  })
})
