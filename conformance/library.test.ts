import { describe, expect, it } from 'vitest'
import { check, convert, findDefinitions, stringifyJson } from '@/index'
import {
  compare,
  corpus,
  definitions,
  expected,
  expectNone,
  open,
  withoutBypassedSubgraphs,
} from './corpusSetup'
import { hasShared, sharedPath } from './shared'

const defs = hasShared ? await findDefinitions({ defs: definitions }) : undefined
const pathOf = (name) => sharedPath('corpus', name)
const asSent = ({ prompt }) => JSON.parse(stringifyJson(prompt))
const names = [...corpus.keys()]

describe.skipIf(!hasShared)("the package's functions", () => {
  it.each(names.filter((name) => expected[name]))('convert and check %s', async (name) => {
    const { graph } = await open(corpus.get(name))
    const expectation = withoutBypassedSubgraphs(expected[name], graph)
    const prompt = asSent(await convert(pathOf(name), { defs }))
    expectNone(compare.differences(expectation, prompt))

    const { workflow } = await convert(pathOf(name), { defs, to: 'workflow' })
    expectNone(compare.differences(expectation, asSent(await convert(workflow, { defs }))))

    // Every problem is about a node that is sent, and a missing input is truly missing.
    const { problems } = await check(pathOf(name), { defs })
    const untrue = problems.filter(
      ({ kind, nodeId, input }) =>
        !prompt[nodeId] || (kind === 'missing-input' && prompt[nodeId].inputs[input] != null),
    )
    expectNone(untrue.map(({ message }) => message))
  })

  it.each(names.filter((name) => !expected[name]))('convert or explain %s', async (name) => {
    expect((await convert(pathOf(name), { defs, to: 'workflow' })).workflow.nodes).toBeDefined()
    const outcome = await convert(pathOf(name), { defs }).catch((error) => error)
    if (!outcome.prompt) expect(outcome.message).toMatch(/cannot be named.*--defs/s)
  })
})
