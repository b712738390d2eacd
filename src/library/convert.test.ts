import fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { check, convert, LiteGraph, NodeMode, stringifyJson } from '@/index'
import { temporaryFolder } from '@/server/testing/harness'
import * as samples from '@/workflow/check/testing/samples'
import { isolate } from './testing/servers'

const { defs, LARGEST_SEED, node, paint, subgraph, subgraphId, workflow } = samples
const onePainter = workflow([node(1, 'Paint', paint())])
const promptOf = async (source, options) => (await convert(source, { defs, ...options })).prompt

isolate()

test('takes a path, bytes, a blob or parsed JSON', async () => {
  const text = JSON.stringify(onePainter)
  const path = join(temporaryFolder({ 'a.json': text }), 'a.json')
  for (const source of [path, Buffer.from(text), new Blob([text]), onePainter]) {
    expect((await promptOf(source))[1].inputs).toMatchObject({ seed: 1, text: 'cat' })
  }
})

// Other systems would write out the hole in this file.
test.runIf(process.platform === 'linux')('finds a workflow beyond 4 GB', async () => {
  const box = (type, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)))
    const size = Buffer.alloc(4)
    size.writeUInt32BE(body.length + 8)
    return Buffer.concat([size, Buffer.from(type, 'latin1'), body])
  }
  const data = box('data', [0, 0, 0, 1, 0, 0, 0, 0], JSON.stringify({ workflow: onePainter }))
  const moov = box('moov', box('udta', box('meta', [0, 0, 0, 0], box('ilst', box('©cmt', data)))))
  const ftyp = box('ftyp', 'isom\0\0\0\0')
  const mdat = Buffer.from('\0\0\0\x01mdat\0\0\0\x01\0\0\0\x10', 'latin1')
  const path = join(temporaryFolder({ 'a.mp4': Buffer.concat([ftyp, mdat]) }), 'a.mp4')
  fs.truncateSync(path, ftyp.length + 2 ** 32 + 16)
  fs.appendFileSync(path, moov)
  expect((await promptOf(path))[1].inputs.text).toBe('cat')
})

test('gives each of many calls at once its own definitions, and registers none', async () => {
  const calls = Array.from({ length: 20 }, async (_, index) => {
    const name = `value${index}`
    const own = { Thing: { input: { required: { [name]: ['INT', { max: index }] } } } }
    // A prompt is rebuilt across several awaits.
    const prompt = { 1: { class_type: 'Thing', inputs: { [name]: 10 } } }
    const { workflow } = await convert(prompt, { defs: own, to: 'workflow' })
    expect(LiteGraph.getNodeType('Thing')).toBeUndefined()
    expect((await promptOf(workflow, { defs: own }))[1].inputs).toEqual({ [name]: 10 })
    expect((await check(prompt, { defs: own })).ok).toBe(index >= 10)
  })
  await Promise.all(calls)
})

test('leaves an API prompt as it is, but for what is set', async () => {
  const prompt = {
    1: { class_type: 'Paint', inputs: { seed: 1, text: '{a|b} // c' } },
    2: { class_type: 'PackLoras', inputs: { scale: 1, lora_1: { on: true } } },
    3: { class_type: 'Resize', inputs: { mode: 'scale', 'mode.factor': 2 } },
    4: { class_type: 'Count', inputs: { count: 3 } },
  }
  const set = { '1.seed': 5, '3.mode': 'match', '4.count': '6' }
  const result = await convert(prompt, { defs, set })
  expect(result.warnings).toEqual([])
  expect(result.prompt[1].inputs).toMatchObject({ seed: 5, text: '{a|b} // c' })
  expect([2, 3, 4].map((id) => result.prompt[id].inputs)).toEqual([
    prompt[2].inputs,
    { mode: 'match' },
    { count: 6 },
  ])
})

test('warns of a mistyped node type or value in an API prompt', async () => {
  const prompt = {
    1: { class_type: 'paint', inputs: { seed: 1 } },
    2: { class_type: 'Paint', inputs: { strength: 'n/a' } },
  }
  expect((await convert(prompt, { defs })).warnings).toEqual([
    expect.stringContaining('“strength” cannot take'),
    expect.stringContaining('names them: paint.'),
  ])
})

describe('with no definition for a node', () => {
  test.for([[[5]], [['']]])('fails on values %j that nothing names', async ([values]) => {
    const saved = workflow([node(1, 'Unheard', values)])
    await expect(convert(saved)).rejects.toThrow(/Unheard cannot be named.*--backend.*--defs/s)
    expect((await convert(saved, { to: 'workflow' })).workflow.nodes).toMatchObject(saved.nodes)
  })

  test('passes over a muted one', async () => {
    expect(await promptOf(workflow([node(1, 'Unheard', [5], { mode: NodeMode.Muted })]))).toEqual(
      {},
    )
  })

  test('takes the names that the file gives, and says so', async () => {
    const { workflow: saved } = await convert(onePainter, { defs, to: 'workflow' })
    const { prompt, warnings } = await convert(saved)
    expect(prompt).toEqual(await promptOf(onePainter))
    expect(warnings).toEqual([expect.stringContaining('as the file names them: Paint.')])
  })

  test('falls back on the embedded prompt', async () => {
    const prompt = await promptOf(onePainter)
    const saved = workflow([...onePainter.nodes, node(2, 'Getter', ['name'])])
    expect(await convert({ workflow: saved, prompt })).toEqual({
      prompt,
      warnings: [expect.stringContaining('Getter, so the prompt embedded')],
    })
  })
})

test("says when a node needs its pack's script", async () => {
  const nodes = [
    node(1, 'PackLoras', [1, { lora: 'a' }]),
    node(2, 'PackLoras', { scale: 1, codec: 'h264' }),
    node(3, 'PackLoras', [1, '', {}]),
    node(4, 'PackBroadcast'),
  ]
  const { warnings } = await convert(workflow(nodes), { defs, browser: false })
  const about = warnings.filter((warning) => warning.includes('script of some-pack'))
  expect(about.map((warning) => /node (\d)/.exec(warning)[1])).toEqual(['1', '2', '4'])
})

describe('set', () => {
  const seedsOf = (prompt) =>
    Object.fromEntries(Object.entries(prompt).map(([id, { inputs }]) => [id, inputs.seed]))

  /** The workflow must say the same as the prompt, since it is embedded in the outputs. */
  async function seedsAfter(saved, set) {
    const { workflow } = await convert(saved, { defs, set, to: 'workflow' })
    const seeds = seedsOf(await promptOf(saved, { set }))
    expect(seedsOf(await promptOf(workflow))).toEqual(seeds)
    return seeds
  }

  test("reads text as the input's type, by id or by title", async () => {
    const saved = workflow([node(1, 'Paint', paint(), { title: 'v1.5' }), node(2, 'Resize')])
    const set = {
      'v1.5.seed': LARGEST_SEED,
      '1.strength': '0.123',
      '1.text': '12',
      'Paint.tiled': 'True',
      '2.mode.factor': 3,
    }
    const prompt = await promptOf(saved, { set })
    expect(stringifyJson(prompt[1].inputs)).toBe(
      `{"seed":${LARGEST_SEED},"strength":0.123,"style":"oil","text":"12","tiled":true}`,
    )
    expect(prompt[2].inputs['mode.factor']).toBe(3)
  })

  test('tells apart seeds that are the same number', async () => {
    const set = [2n ** 64n - 1n, 2n ** 64n - 2n].map((seed) => ['1.seed', seed])
    expect(stringifyJson(await promptOf(onePainter, { set }))).toContain('18446744073709551614')
  })

  test('changes one of the inputs that a Primitive feeds, or through it all', async () => {
    const saved = workflow(
      [
        node(1, 'PrimitiveNode', [4, 'fixed']),
        node(2, 'Paint', paint()),
        node(3, 'Paint', paint()),
      ],
      [2, 3].map((id) => [1, id, 'seed', 'INT']),
    )
    expect(await seedsAfter(saved, { '2.seed': 9 })).toEqual({ 2: 9, 3: 4 })
    expect(await seedsAfter(saved, { '1.value': 9 })).toEqual({ 2: 9, 3: 9 })
  })

  test('changes one use of a shared subgraph', async () => {
    const painters = [5, 6, 7].map((id) => node(id, 'Paint', paint()))
    const inner = subgraph(
      1,
      painters,
      [5, 6].map((id) => [-10, id, 'seed', 'INT']),
    )
    const saved = workflow(
      [node(1, subgraphId(1), [10]), node(2, subgraphId(1), [20])],
      [],
      [inner],
    )
    const before = { '1:5': 10, '1:6': 10, '1:7': 1, '2:5': 20, '2:6': 20, '2:7': 1 }
    expect(await seedsAfter(saved, { '1.seed': 9 })).toEqual({ ...before, '1:5': 9, '1:6': 9 })
    for (const id of Object.keys(before)) {
      expect(await seedsAfter(saved, { [`${id}.seed`]: 9 })).toEqual({ ...before, [id]: 9 })
    }
  })

  test.for([
    ['9.seed', 1, 'No node has that id or title'],
    ['Paint.seed', 1, 'Use one of their ids: 1, 2.'],
    ['3.seed', 1, 'is muted or bypassed'],
    ['1.sed', 1, 'It has: seed,'],
    ['1.seed', '', 'is not a number'],
    ['1.seed', '1.5', 'must be a whole number'],
    ['1.seed', '18446744073709551616', `must be at most ${LARGEST_SEED}`],
    ['1.seed', 2 ** 60, 'too large for a number to hold'],
    ['1.style', 'chalk', 'must be one of: oil, ink.'],
    ['1.tiled', 'maybe', 'neither true nor false'],
  ])('refuses %s=%s', async ([key, value, reason]) => {
    const muted = node(3, 'Paint', paint(), { mode: NodeMode.Muted })
    const saved = workflow([node(1, 'Paint', paint()), node(2, 'Paint', paint()), muted])
    await expect(promptOf(saved, { set: { [key]: value } })).rejects.toThrow(reason)
  })
})
