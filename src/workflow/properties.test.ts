import fc from 'fast-check'
import { beforeEach, expect, it } from 'vitest'
import { stringifyJson } from '@/base/exactJson'
import { restoreSnapshot } from '@/graph/history/restore'
import { takeSnapshot } from '@/graph/history/snapshot'
import { registerTestNodes } from '@/nodes/testing/definitions'
import { afterQueued, compilePrompt, workflowOf, WorkflowError } from '@/workflow'
import { withGroupNode } from './testing/groupNodes'
import { applyEdit, edits, graphAfter, startingGraph } from './testing/randomGraphs'
import { open, saved } from './testing/workflows'

beforeEach(registerTestNodes)

const RUNS = 40
const requestOf = async (graph) => stringifyJson(await compilePrompt(graph))

it('saves and reopens any graph with the same prompt and the same file', async () => {
  const property = fc.asyncProperty(edits, async (steps) => {
    const graph = graphAfter(steps)
    const request = await requestOf(graph)
    const { graph: reopened, notes } = open(saved(graph))
    expect(notes.filter((note) => /link|changed/i.test(note))).toEqual([])
    expect(saved(reopened)).toEqual(saved(graph))
    expect(await requestOf(reopened)).toEqual(request)
  })
  await fc.assert(property, { seed: 3, numRuns: RUNS })
})

it('brings live nodes back to every earlier state', () => {
  const property = fc.property(edits, (steps) => {
    const graph = startingGraph()
    const states = steps.map((step) => {
      applyEdit(graph, step)
      return { snapshot: takeSnapshot(graph), file: saved(graph) }
    })
    for (const { snapshot, file } of [...states.toReversed(), ...states]) {
      restoreSnapshot(graph, takeSnapshot(graph), snapshot)
      expect(saved(graph)).toEqual(file)
    }
  })
  fc.assert(property, { seed: 4, numRuns: RUNS / 10 })
})

const junk = fc.constantFrom(
  ...[
    undefined,
    null,
    true,
    0,
    -1,
    1,
    2,
    -10,
    -20,
    1.5,
    1e308,
    2 ** 53 - 1,
    '',
    '1',
    'Sampler',
    '__proto__',
    'constructor',
  ],
  ...[
    [],
    [null],
    [[]],
    [{}],
    [1, 2],
    {},
    { 0: 1 },
    { length: 1e9 },
    { toString: 1, valueOf: 1 },
    [{ toString: 1 }],
  ],
)
const damages = fc.array(
  fc.tuple(
    fc.noBias(fc.nat()),
    fc.noBias(
      fc.oneof(
        junk,
        junk,
        fc.nat().map((from) => ({ from })),
      ),
    ),
  ),
  { minLength: 1, maxLength: 12 },
)

function placesIn(value) {
  if (typeof value !== 'object' || value === null) return []
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
}

/** Puts junk, or a copy of some other part, in a few places. */
function damaged(data, damages) {
  const places = placesIn(data)
  for (const [where, what] of places.length ? damages : []) {
    const [holder, key] = places[where % places.length]
    const [source, sourceKey] =
      what?.from === undefined ? [[what], 0] : places[what.from % places.length]
    holder[key] = structuredClone(source[sourceKey])
  }
  return JSON.parse(JSON.stringify(data))
}

async function expectResultOrClearError(contents) {
  try {
    const { graph } = open((await workflowOf(contents)).workflow)
    afterQueued(graph)
    expect(await compilePrompt(graph)).toBeTypeOf('object')
    expect(open(saved(graph)).graph.nodes).toHaveLength(graph.nodes.length)
  } catch (error) {
    if (!(error instanceof WorkflowError)) throw error
  }
}

it('ends in a result or a clear error for any altered workflow or prompt', async () => {
  const property = fc.asyncProperty(edits, damages, async (steps, damages) => {
    const graph = graphAfter(steps.slice(0, 30))
    const prompt = damaged(await compilePrompt(graph), damages)
    const unnamed = JSON.stringify(saved(graph), (key, value) =>
      key === 'widgets_values_named' ? undefined : value,
    )
    await expectResultOrClearError({ prompt })
    await expectResultOrClearError({ workflow: damaged(saved(graph), damages) })
    await expectResultOrClearError({
      workflow: damaged(JSON.parse(unnamed.replaceAll('"Sampler"', '"Absent"')), damages),
      prompt,
    })
    await expectResultOrClearError({ workflow: damaged(withGroupNode(), damages) })
  })
  await fc.assert(property, { seed: 5, numRuns: RUNS })
})
