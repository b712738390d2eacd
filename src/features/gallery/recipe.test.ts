import { expect, test } from 'vitest'
import { LGraph } from '@/graph'
import { stringifyJson } from '@/base/exactJson'
import { registerNodeDefs, registerVirtualNodes } from '@/nodes'
import { compilePrompt, repairWorkflow } from '@/workflow'
import {
  defs,
  LARGEST_SEED,
  node,
  paint,
  subgraph,
  subgraphId,
  withSeed,
  workflow,
} from '@/workflow/check/testing/samples'
import { differencesBetween, recipeOf } from './recipe'
import { applySeeds } from './seeds'

registerNodeDefs(defs)
registerVirtualNodes()

const made = (class_type, inputs) => ({ class_type, inputs })
const promptOf = (steps, more = {}) =>
  withSeed(
    {
      1: made('Loader', { ckpt_name: 'sd/dusk.safetensors' }),
      2: made('Encode', { text: 'a fox', clip: ['1', 1] }),
      3: made('Encode', { text: 'blurry', clip: ['1', 1] }),
      4: made('Number', { value: 'SEED' }),
      5: made('Sampler', {
        steps,
        seed: ['4', 0],
        positive: ['2', 0],
        negative: ['3', 0],
        ...more,
      }),
      6: made('Encode', { text: 'of another branch' }),
    },
    LARGEST_SEED,
  )

test('a result is found by what fed it, and not by its negative prompt', () => {
  const { words, texts } = recipeOf(promptOf(20), '5')
  expect(words).toEqual(['sd/dusk.safetensors', LARGEST_SEED, 'a fox'])
  expect(texts.map(({ value, isNegative }) => [value, isNegative])).toEqual([
    ['a fox', false],
    ['blurry', true],
  ])
})

test("a stranger's prompt of any shape can be read", () => {
  const prompt = {
    1: null,
    2: made(7, { seed: ['9', 0], a: ['2', 0], b: ['1', 0] }),
    3: { inputs: 'x' },
  }
  expect(recipeOf(prompt, 'absent').seeds).toEqual([])
})

test('two results differ in values, and in inputs that only one has', () => {
  const [before, after] = [promptOf(20), promptOf(30, { tiled: true })].map((each) =>
    recipeOf(each, '5'),
  )
  expect(differencesBetween(before, after)).toEqual([
    { title: 'Sampler', input: 'steps', before: '20', after: '30' },
    { title: 'Sampler', input: 'tiled', after: 'true' },
  ])
})

test('each seed returns to its own node with every digit, through a promoted widget too', async () => {
  const part = subgraph(1, [node(5, 'Paint', paint())], [[-10, 5, 'seed', 'INT']])
  const nodes = [node(1, subgraphId(1), [7]), node(2, 'Paint', paint()), node(3, 'Paint', paint())]
  const graph = new LGraph(repairWorkflow(workflow(nodes, [], [part])).workflow)
  const ran = withSeed(
    { '1:5': made('Paint', { seed: 'SEED' }), 2: made('Paint', { seed: 5, image: ['1:5', 0] }) },
    LARGEST_SEED,
  )
  applySeeds(graph, recipeOf(ran, '2').seeds)
  const seeds = [...stringifyJson(await compilePrompt(graph)).matchAll(/"seed":(\d+)/g)]
  expect(seeds.map(([, digits]) => digits)).toEqual(['5', '1', LARGEST_SEED])
})

test("lists the models inside a pack's rows, less those that are switched off", () => {
  const row = (lora, on, strength = 1) => ({ on, lora, strength })
  const stack = (strength) => {
    const inputs = {
      lora_1: row('a.safetensors', true, strength),
      lora_2: row('b.safetensors', false),
    }
    return recipeOf({ 1: { class_type: 'Stack', inputs } }, '1')
  }
  expect(stack(1).words).toEqual(['a.safetensors'])
  expect(differencesBetween(stack(1), stack(0.5))).toEqual([
    { title: 'Stack', input: 'lora_1.strength', before: '1', after: '0.5' },
  ])
})
