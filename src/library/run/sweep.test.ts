import { join } from 'node:path'
import { expect, test } from 'vitest'
import { weft } from '@/cli/testing/weft'
import { run } from '@/index'
import { node, pixelsOf, png, temporaryFolder } from '@/server/testing/harness'
import { defs } from '@/workflow/check/testing/samples'
import { layOutSheet } from '@/workflow/sweep/sheet'
import { isolate, startComfy } from '../testing/servers'

isolate()

test('weft run --sweep uploads swept files, and puts each picture in its cell', async () => {
  const prompt = {
    1: node('LoadImage', { image: 'red.png' }),
    2: node('EmptyImage', { width: 4, height: 4, batch_size: 1, color: 0 }),
    3: node('ImageBlend', {
      image1: ['1', 0],
      image2: ['2', 0],
      blend_factor: 0,
      blend_mode: 'normal',
    }),
    4: node('SaveImage', { images: ['3', 0], filename_prefix: 'mix' }),
  }
  const cwd = temporaryFolder({
    'a.json': JSON.stringify(prompt),
    'red.png': await png(4, 4, { r: 255, g: 0, b: 0 }),
    'blue.png': await png(4, 4, { r: 0, g: 0, b: 255 }),
  })
  const sweeps = [
    '--sweep',
    'LoadImage.image=red.png,absent.png,blue.png',
    '--sweep',
    '3.blend_factor=0..1/2',
  ]
  const { code, stdout, stderr } = await weft(['run', 'a.json', '--engine', ...sweeps], { cwd })

  expect(code).toBe(1)
  expect(stderr).toMatch(/2 of the sweep's 6 jobs.*\n1\.image=absent\.png, 3\.blend_factor=0: /)
  const paths = stdout.trim().split('\n')
  expect(paths).toHaveLength(5)
  const axes = [
    { name: 'image', values: ['red.png', 'absent.png', 'blue.png'] },
    { name: 'blend_factor', values: ['0', '1'] },
  ]
  const grid = await pixelsOf(join(cwd, paths.at(-1)))
  const colours = layOutSheet(axes, [4, 4]).cells.map(([x, y]) =>
    grid
      .at(x + 20, y + 20)
      .slice(0, 3)
      .join(),
  )
  expect(colours).toEqual(['255,0,0', '236,238,242', '0,0,255', '0,0,0', '236,238,242', '0,0,0'])
})

test('gives each cell its values and outputs', async () => {
  const prompt = {
    1: node('PrimitiveInt', { value: 0 }),
    2: node('PreviewAny', { source: ['1', 0] }),
  }
  const { sweep } = await run(prompt, {
    engine: true,
    out: temporaryFolder(),
    sweep: { '1.value': [3, 2n ** 60n + 1n] },
  })
  expect(sweep.cells.map(({ values, outputs }) => [values['1.value'], outputs[2].text[0]])).toEqual(
    [
      ['3', '3'],
      ['1152921504606846977', '1152921504606846977'],
    ],
  )
})

test('queues nothing for a bad value, or for paid nodes that were not allowed', async () => {
  const server = await startComfy()
  server.routes['GET /api/object_info'] = () => ({ Paint: { ...defs.Paint, api_node: true } })
  const sweep = (list) =>
    run(
      { 1: node('Paint') },
      { backend: server.url, out: temporaryFolder(), sweep: { '1.strength': list } },
    )
  await expect(sweep('1,2')).rejects.toThrow('1.strength: “strength” is 2, and must be at most 1.')
  await expect(sweep('0,1')).rejects.toThrow('paid nodes 2 times: Paint')
  expect(server.queue.size).toBe(0)
})
