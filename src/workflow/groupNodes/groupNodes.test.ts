import { beforeEach, expect, it } from 'vitest'
import { registerTestNodes, valuesOf } from '@/nodes/testing/definitions'
import { withGroupNode } from '../testing/groupNodes'
import { inputsOf, open, reopen } from '../testing/workflows'

beforeEach(registerTestNodes)

it.each(['workflow>Paint', 'workflow/Paint'])(
  'turns %s into a subgraph that computes the same',
  async (type) => {
    const { graph, notes, missingTypes } = open(withGroupNode(type))
    expect([missingTypes, notes]).toEqual([[], [expect.stringContaining('now a subgraph')]])
    expect(await inputsOf(reopen(graph))).toMatchObject({
      '2:3': { model: ['1', 0], seed: 99, steps: 33, sampler_name: 'heun' },
      3: { images: ['2:3', 0] },
    })
    expect(Object.values(valuesOf(graph.nodes[1]))).toEqual([33, 'fixed', 99, 'increment'])
  },
)

it('gives each use its own values', async () => {
  const file = withGroupNode()
  file.nodes.push({
    id: 4,
    type: 'workflow>Paint',
    widgets_values: [1, 'fixed', 2, 'fixed', 'euler'],
  })
  expect(await inputsOf(open(file).graph)).toMatchObject({
    '2:3': { seed: 99 },
    '4:3': { seed: 2 },
  })
})

it('shows the values that it cannot place', () => {
  const file = withGroupNode()
  file.nodes[1].widgets_values = ['stray', 4]
  expect(open(file).notes).toContainEqual(expect.stringContaining('["stray",4]'))
})

it('leaves a group node with no definition as an unknown node', () => {
  expect(open(withGroupNode('workflow>Other')).missingTypes).toEqual(['workflow>Other'])
})
