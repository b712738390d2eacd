import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { LGraph } from '@/graph'
import { stringifyJson } from '@/base/exactJson'
import { overlaps } from '@/base/geometry'
import { registerNodeDefs, registerVirtualNodes } from '@/nodes'
import {
  defs,
  LARGEST_SEED,
  node,
  paint,
  subgraph,
  subgraphId,
  workflow,
} from '../check/testing/samples'
import { compilePrompt } from '../compile'
import { repairWorkflow } from '../repair'
import { axesOf, inputValuesAt, runOrder } from './axes'
import { labelsOf } from './labels'
import { expandRange, splitList } from './lists'
import { layOutSheet } from './sheet'
import { findTarget, sweepTargets, valuesFor } from './targets'
import { withValues } from './withValues'

const models = { input: { required: { name: [['a.ckpt', 'b.ckpt']] } }, output: ['MODEL'] }
const named = { input: { required: { filename_prefix: ['STRING'] } }, output: [] }
registerNodeDefs({ ...defs, Models: models, Named: named })
registerVirtualNodes()

const open = (...parts) => new LGraph(repairWorkflow(workflow(...parts)).workflow)
const choose = (graph, lists) =>
  lists.map(([name, list]) => {
    const target = findTarget(graph, name)
    return { target, values: valuesFor(target, list) }
  })

async function sweep(graph, ...lists) {
  const choices = choose(graph, lists)
  const compile = async () => ({ output: await compilePrompt(graph), workflow: graph.serialize() })
  const cells = []
  for (const cell of runOrder(choices))
    cells.push(await withValues(graph, inputValuesAt(axesOf(choices), cell), compile))
  return cells
}

describe('lists', () => {
  test.each([
    ['10..30:10', '10 20 30'],
    ['3..1', '3 2 1'],
    ['0.1 .. 0.35 : .1', '0.1 0.2 0.3'],
    ['-.5...5/3', '-0.5 0 0.5'],
    ['0..1/4', '0 0.3333 0.6667 1'],
    [`18446744073709551614..${LARGEST_SEED}`, `18446744073709551614 ${LARGEST_SEED}`],
  ])('%s is %s', (range, values) => {
    expect(expandRange(range, false).join(' ')).toBe(values)
  })

  test('a range of integers is cut into whole numbers', () => {
    expect(expandRange('1..10/3', true)).toEqual(['1', '6', '10'])
  })

  test('any texts survive quoting', () => {
    const quote = (text) => `"${text.replaceAll('"', '""')}"`
    fc.assert(
      fc.property(fc.array(fc.string()), (texts) => {
        expect(splitList(texts.map(quote).join(', '))).toEqual(texts)
      }),
      { seed: 1 },
    )
    expect(splitList(' a b ,, 5" nail, ')).toEqual(['a b', '5" nail'])
  })

  test.each([
    ['1.seed', '1..5:0', 'must be more than zero'],
    ['1.seed', '1..', 'is not a range'],
    ['1.seed', `0..${LARGEST_SEED}`, 'at most 1000 jobs'],
    ['1.seed', '1, two', '“two” is not a number'],
    ['1.seed', '1..2:0.5', 'must be a whole number'],
    ['1.strength', '0..2', 'must be at most 1'],
    ['1.style', 'oil, chalk', 'must be one of: oil, ink'],
    ['1.text', '"a cat', 'not closed'],
    ['1.text', ' , ', 'at least one value'],
    ['1.control_after_generate', 'fixed', 'would change nothing'],
    ['2.name', 'c.ckpt', 'is not on the server'],
  ])('%s=%s is refused', (name, list, reason) => {
    const graph = open([node(1, 'Paint', paint()), node(2, 'Models')])
    expect(() => choose(graph, [[name, list]])).toThrow(reason)
  })

  test('the same input twice, and too many jobs, are refused', () => {
    const graph = open([node(1, 'Paint', paint())])
    const axes = (...lists) => axesOf(choose(graph, lists))
    expect(() => axes(['1.seed', '1'], ['Paint.seed', '2'])).toThrow('the same input')
    expect(() => axes(['1.seed', '1..600'], ['1.tiled', '*'])).toThrow('1200 jobs')
  })
})

describe('prompts', () => {
  test('have exact values, as have their workflows, and the graph stays as it was', async () => {
    const graph = open([node(1, 'Paint', paint()), node(2, 'Named', ['%Paint.style%'])])
    const before = stringifyJson(graph.serialize())
    const cells = await sweep(graph, ['1.seed', `${LARGEST_SEED}, 1`], ['1.style', '*'])
    expect(cells.map(({ output }) => output[2].inputs.filename_prefix).join()).toBe(
      'oil,oil,ink,ink',
    )
    expect(stringifyJson(cells[2].output)).toContain(`"seed":${LARGEST_SEED},`)
    for (const { output, workflow } of cells) {
      expect(stringifyJson(await compilePrompt(new LGraph(workflow)))).toBe(stringifyJson(output))
    }
    expect(stringifyJson(graph.serialize())).toBe(before)
  })

  test('reach a promoted widget, and one use of a shared subgraph', async () => {
    const part = subgraph(1, [node(5, 'Paint', paint())], [[-10, 5, 'seed', 'INT']])
    const graph = open([node(1, subgraphId(1), [7]), node(2, subgraphId(1), [8])], [], [part])
    const keys = sweepTargets(graph).map(({ key }) => key)
    expect(keys).toEqual(expect.arrayContaining(['1.seed', '2.seed', '1:5.style', '2:5.style']))
    expect(keys).not.toContain('1:5.seed')

    const before = stringifyJson(graph.serialize())
    const cells = await sweep(graph, ['1.seed', '1,2'], ['2:5.style', 'ink'])
    expect(stringifyJson(graph.serialize())).toBe(before)
    const seen = cells.map(({ output }) =>
      ['1:5', '2:5'].map((id) => `${output[id].inputs.seed} ${output[id].inputs.style}`).join(),
    )
    expect(seen).toEqual(['1 oil,8 ink', '2 oil,8 ink'])
  })

  test('follow a dynamic combo, and keep the values of its first choice', async () => {
    const graph = open([node(1, 'Resize', ['scale', 3]), node(2, 'Paint', paint())])
    const cells = await sweep(graph, ['1.mode', 'match,scale'], ['2.seed', '5'])
    expect(cells.map(({ output }) => output[1].inputs)).toEqual([
      { mode: 'match' },
      { mode: 'scale', 'mode.factor': 3 },
    ])
  })

  test('of one model run together', () => {
    const graph = open([node(1, 'Models'), node(2, 'Paint', paint())])
    expect(
      runOrder(
        choose(graph, [
          ['1.name', '*'],
          ['2.seed', '1..3'],
        ]),
      ),
    ).toEqual([0, 2, 4, 1, 3, 5])
  })
})

test('the labels of long prompts show where they differ', () => {
  const values = ['red', 'silver grey', ''].map(
    (colour) => `a fine photograph of a ${colour} fox in deep snow at dawn`,
  )
  expect(labelsOf({ key: '1.text', name: 'text', values })).toEqual([
    'text: … of a red fox in …',
    'text: … of a silver grey fox in …',
    'text: … of a fox in …',
  ])
})

test("a grid's picture holds every cell apart from the others, at a size that can be painted", () => {
  const axis = fc.integer({ min: 1, max: 9 }).map((length) => ({
    key: '1.text',
    name: 'text',
    values: Array.from({ length }, (_, index) => 'long words '.repeat(index * 3)),
  }))
  const side = fc.integer({ min: 1, max: 8000 })
  fc.assert(
    fc.property(fc.array(axis, { minLength: 1, maxLength: 2 }), side, side, (axes, ...picture) => {
      const { size, cells } = layOutSheet(axes, picture)
      expect(cells.length).toBe(axes.reduce((count, { values }) => count * values.length, 1))
      expect(Math.max(...size)).toBeLessThan(16_384)
      expect(cells.every(([x, y, w, h]) => x + w < size[0] && y + h < size[1])).toBe(true)
      expect(cells.some((a) => cells.some((b) => a !== b && overlaps(a, b)))).toBe(false)
    }),
    { seed: 1, numRuns: 40 },
  )
})
