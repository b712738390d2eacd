import fc from 'fast-check'
import { beforeEach, expect, it } from 'vitest'
import { overlaps } from '@/base/geometry'
import { define, registerTestNodes, widgetOf } from '@/nodes/testing/definitions'
import { compilePrompt, workflowOf, WorkflowError } from '@/workflow'
import { open, reopen } from '../testing/workflows'
import { layOut } from './layout'

beforeEach(registerTestNodes)

const node = (class_type, inputs, title = class_type) => ({ class_type, inputs, _meta: { title } })
const graphOf = async (prompt) => open((await workflowOf({ prompt })).workflow).graph

it('gives a graph that compiles to the prompt it came from', async () => {
  const prompt = {
    1: node('Picture', { image: 'dog.png' }, 'Photo'),
    '5:2': node('Resize', {
      mode: 'size',
      'mode.width': 9,
      'mode.fit': 'pad',
      'mode.fit.colour': '#123456',
      smooth: false,
    }),
    3: node('Batch', { 'images.image0': ['1', 0], 'images.image2': ['5:2', 0] }),
    4: node('Absent', { seed: 5, list: { __value__: [1, 2] }, from: ['3', 0] }),
    6: node('Encode', { text: '{a|b} // sent as /* it is */ http://example.com' }),
    last: node('Save', { images: ['4', 2], filename_prefix: 'x' }),
  }
  expect(await compilePrompt(reopen(await graphOf(prompt)))).toEqual(prompt)
})

it('keeps seeds fixed, and holds a value for a plain socket in a Primitive node', async () => {
  define('Forced', { seed: ['INT'], text: ['STRING', { forceInput: true }] })
  const prompt = { 1: node('Forced', { seed: 5, text: 'words' }) }
  const graph = await graphOf(prompt)
  expect(widgetOf(graph.nodes[0], 'control_after_generate').value).toBe('fixed')
  expect(await compilePrompt(graph)).toEqual(prompt)
})

it('says which links and values have no place', async () => {
  const { notes } = await workflowOf({
    prompt: { 1: node('Save', { images: ['9', 0], extra: 1 }) },
  })
  expect(notes.map(({ message }) => message)).toEqual([
    expect.stringContaining('“images”'),
    expect.stringContaining('“extra”'),
  ])
})

it('rebuilds A1111 parameters, and lists what it leaves out', async () => {
  const parameters =
    'a cat\nSteps: 12, Sampler: Euler, CFG scale: 7, Seed: 3, Size: 512x512, Face restoration: CodeFormer'
  const { workflow, notes } = await workflowOf({ parameters })
  const prompt = Object.values(await compilePrompt(open(workflow).graph))
  expect(prompt.find(({ class_type }) => class_type === 'KSampler').inputs).toMatchObject({
    steps: 12,
    seed: 3,
  })
  expect(notes).toEqual([{ message: expect.stringContaining('CodeFormer') }])
})

it('refuses a file with nothing in it', async () => {
  await expect(workflowOf({ media: 'image' })).rejects.toThrow(WorkflowError)
})

it('lays out any graph with no overlap, and one with no cycle from left to right', () => {
  const specs = fc.array(
    fc.tuple(fc.integer({ min: 50, max: 400 }), fc.array(fc.nat(), { maxLength: 3 })),
    { maxLength: 30, size: 'max' },
  )
  const property = fc.property(specs, fc.boolean(), (specs, mayCycle) => {
    const boxes = specs.map(([side]) => ({ pos: [0, 0], size: [side, 450 - side] }))
    const sourcesOf = (box) => {
      const reach = mayCycle ? boxes.length : boxes.indexOf(box)
      return reach ? specs[boxes.indexOf(box)][1].map((pick) => boxes[pick % reach]) : []
    }
    layOut(boxes, sourcesOf)
    const rects = boxes.map(({ pos, size }) => [pos[0], pos[1] - 30, size[0], size[1] + 30])
    expect(
      rects.filter((rect) => rects.some((other) => other !== rect && overlaps(rect, other))),
    ).toEqual([])
    const runsBack = (box) => sourcesOf(box).some(({ pos, size }) => pos[0] + size[0] >= box.pos[0])
    if (!mayCycle) expect(boxes.filter(runsBack)).toEqual([])
  })
  fc.assert(property, { seed: 2 })
})
