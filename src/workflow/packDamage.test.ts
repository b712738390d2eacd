import fc from 'fast-check'
import { beforeEach, expect, it, vi } from 'vitest'
import { provideBaseHost } from '@/base/host'
import { LGraph } from '@/graph'
import { restoreSnapshot } from '@/graph/history/restore'
import { takeSnapshot } from '@/graph/history/snapshot'
import { expectDamage } from '@/graph/node/damage'
import { add, define, registerTestNodes, widgetOf } from '@/nodes/testing/definitions'
import { afterQueued, beforeQueued, compilePrompt } from '@/workflow'
import { open, saved } from './testing/workflows'

let reported

beforeEach(() => {
  registerTestNodes()
  define('Show', { value: ['INT', { default: 1 }], note: ['STRING'] }, [], { output_node: true })
  define('Add', { amount: ['INT', { default: 1 }], value: ['INT', { default: 1 }] }, ['INT'])
  expectDamage()
  reported = []
  provideBaseHost({ translate: () => undefined, reportFailure: (error) => reported.push(error) })
})

/** Two branches. The pack will be at node 2, in the middle of the first. */
function branches() {
  const graph = new LGraph()
  const [source, victim, end, other, otherEnd] = ['Count', 'Add', 'Show', 'Count', 'Show'].map(
    (type, index) => add(graph, type, { value: 10 + index }),
  )
  source.connect(0, victim, 'value')
  victim.connect(0, end, 'value')
  other.connect(0, otherEnd, 'value')
  return { graph, victim, other }
}

function fail() {
  throw new Error('on purpose')
}

function circle() {
  const loop = { name: 'loop' }
  return Object.assign(loop, { loop })
}

const JUNK = [
  ...[undefined, null, NaN, 7, true, 'junk', 1n, Symbol('junk'), fail].map((junk) => () => junk),
  () => ({}),
  () => [],
  () => [null, 3],
  () => Object.create(null),
  () => [circle()],
  circle,
]
const FIELDS =
  `id type title graph pos size mode order flags properties inputs outputs widgets color
  bgcolor boxcolor shape showAdvanced widgets_values comfyClass unknownKeys properties.extra
  flags.extra pos.0 size.1 inputs.1 outputs.1 widgets.1 inputs.0.type inputs.0.extra outputs.0.type
  outputs.0.links widgets.0.value widgets.0.options`.split(/\s+/)
const HOOKS = `serialize configure onSerialize onConfigure onConnectionsChange onPropertyChanged
  onRemoved onAdded onGraphConfigured onPromptInputs getTitle writeValues readValues computeSize
  widgets.0.serializeValue widgets.0.beforeQueued widgets.0.afterQueued`.split(/\s+/)

const junk = fc.constantFrom(...JUNK)
const harm = fc.oneof(
  fc.record({ path: fc.constantFrom(...FIELDS), junk }),
  fc.record({ path: fc.constantFrom(...FIELDS), throws: fc.constant(true) }),
  fc.record({ path: fc.constantFrom(...HOOKS), junk: fc.constant(() => fail) }),
  fc.record({ path: fc.constant('serialize'), junk: junk.map((make) => () => make) }),
)

function inflict(node, { path, junk, throws }) {
  const keys = path.split('.')
  try {
    const holder = keys.slice(0, -1).reduce((part, key) => part[key], node)
    if (!throws) holder[keys.at(-1)] = junk()
    else if (keys.length === 1) Object.defineProperty(node, path, { get: fail, configurable: true })
  } catch {
    // Earlier junk is in the way, as it would be for the pack.
  }
}

it('saves, undoes and runs the rest of a graph, whatever a pack does to one node', async () => {
  const property = fc.asyncProperty(fc.array(harm, { minLength: 1 }), async (harms) => {
    const { graph, victim, other } = branches()
    const [file, start] = [saved(graph), takeSnapshot(graph)]
    const withoutVictim = ({ nodes }) => nodes.filter(({ id }) => id !== 2)
    const spoil = () => harms.forEach((each) => inflict(victim, each))

    spoil()
    const spoiled = saved(graph)
    expect(spoiled.nodes.map(({ id }) => id)).toEqual([1, 2, 3, 4, 5])
    expect(withoutVictim(spoiled)).toEqual(withoutVictim(file))
    expect(open(spoiled).graph.nodes).toHaveLength(5)

    spoil()
    const onLeftOut = vi.fn()
    beforeQueued(graph)
    const prompt = await compilePrompt(graph, undefined, onLeftOut)
    afterQueued(graph)
    expect([prompt[4].inputs.value, prompt[5].inputs.value]).toEqual([13, ['4', 0]])
    if (onLeftOut.mock.calls.length) expect(Object.keys(prompt)).toEqual(['1', '4', '5'])
    else expect(Object.keys(prompt)).toEqual(['1', '2', '3', '4', '5'])

    spoil()
    widgetOf(other, 'value').value = 99
    restoreSnapshot(graph, takeSnapshot(graph, start), start)
    expect(withoutVictim(saved(graph))).toEqual(withoutVictim(file))
  })
  await fc.assert(property, { seed: 16, numRuns: 300 })
})

it('keeps the slots and links of a node whose inputs a pack sets to nothing', () => {
  const { graph, victim } = branches()
  const file = saved(graph)
  victim.inputs = undefined
  expect(saved(graph)).toEqual(file)
  expect(reported).toMatchObject([{ node: victim, isHarmless: true }])
})

it('takes a slot with no type for one of any type', () => {
  const { graph, victim, other } = branches()
  victim.addInput('extra')
  expect(other.connect(0, victim, 'extra')).not.toBeNull()
  expect(saved(graph).nodes[1].inputs.at(-1)).toMatchObject({ name: 'extra', type: '*' })
})

it('fills in what a pack’s own serialize leaves out', () => {
  const { graph, victim } = branches()
  const file = saved(graph)
  victim.serialize = () => ({ mine: 1 })
  expect(saved(graph).nodes[1]).toEqual({ ...file.nodes[1], mine: 1 })
})

it('saves later edits of a node, and the last good state of the part that cannot be saved', () => {
  const { graph, victim } = branches()
  victim.properties.kept = 'good'
  saved(graph)
  victim.properties.kept = circle()
  widgetOf(victim, 'value').value = 42
  expect(saved(graph).nodes[1]).toMatchObject({
    properties: { kept: 'good' },
    widgets_values: [1, 42],
  })
  expect(reported.at(-1)).toMatchObject({ node: victim, isHarmless: false })
})

it('refuses a prompt that must be whole, or that would have no output left', async () => {
  const { graph, victim, other } = branches()
  victim.widgets[0].serializeValue = fail
  await expect(compilePrompt(graph)).rejects.toThrow('on purpose')
  other.widgets[0].serializeValue = async () => fail()
  await expect(compilePrompt(graph, undefined, vi.fn())).rejects.toThrow('on purpose')
})
