import fs from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { convert, findDefinitions, stringifyJson } from '@/index'
import { temporaryFolder } from '@/server/testing/harness'
import { defs, LARGEST_SEED } from '@/workflow/check/testing/samples'
import { isolate, NOBODY, startComfy } from './testing/servers'

const CACHE = 'cache/definitions.json'

isolate()

test('come from the option, else a local ComfyUI, else the cache, else the engine', async () => {
  const data = temporaryFolder()
  const found = async (options) => {
    const { source, nodes } = await findDefinitions({ data, ...options })
    return [source, 'Paint' in nodes]
  }
  expect(await found()).toEqual(['engine', false])

  vi.stubEnv('WEFT_COMFYUI', (await startComfy()).url)
  expect(await found({ defs: { Load: defs.Load } })).toEqual(['given', false])
  expect(await found()).toEqual(['server', true])
  expect(await found({ engine: true })).toEqual(['engine', false])

  vi.stubEnv('WEFT_COMFYUI', NOBODY)
  expect(await found()).toEqual(['cache', true])
  await expect(found({ backend: NOBODY })).rejects.toThrow('Cannot reach ComfyUI')
})

test('are cached with their 64-bit bounds, and with no password', async () => {
  const [data, { url }] = [temporaryFolder(), await startComfy()]
  await findDefinitions({ data, backend: url.replace('//', '//me:hunter2@') })
  expect(fs.readdirSync(join(data, 'cache'))).toEqual(['definitions.json'])
  expect(fs.readFileSync(join(data, CACHE), 'utf8')).not.toContain('hunter2')
  const prompt = { 1: { class_type: 'Paint', inputs: {} } }
  const seeded = (seed) => convert(prompt, { data, set: { '1.seed': seed } })
  expect(stringifyJson(await seeded(LARGEST_SEED))).toContain(LARGEST_SEED)
  await expect(seeded(2n ** 64n)).rejects.toThrow(`at most ${LARGEST_SEED}`)
})

test('are read from a cache of version 1', async () => {
  const sample = fs.readFileSync(join(import.meta.dirname, 'testing/definitions.v1.json'))
  expect(await findDefinitions({ data: temporaryFolder({ [CACHE]: sample }) })).toMatchObject({
    nodes: { Thing: { name: 'Thing' } },
    origin: 'the definitions cached from http://gpu-box:8188 on 2025-12-20',
  })
})

test.for(['{"version":1,"nod', '{"version":2,"server":"a","savedAt":"b","nodes":{}}'])(
  'pass over the cache %s with a warning',
  async (text) => {
    expect(await findDefinitions({ data: temporaryFolder({ [CACHE]: text }) })).toMatchObject({
      source: 'engine',
      warnings: [expect.stringContaining('cannot be read')],
    })
  },
)

test('are used even if they cannot be cached', async () => {
  const [data, { url }] = [temporaryFolder({ cache: 'a file' }), await startComfy()]
  expect(await findDefinitions({ data, backend: url })).toMatchObject({
    source: 'server',
    warnings: [expect.stringContaining('could not be cached')],
  })
})

test('are read from a file as Windows saves it, and a wrong file is refused', async () => {
  const folder = temporaryFolder({
    wide: Buffer.from(`\ufeff${stringifyJson(defs)}\r\n`, 'utf16le'),
    cut: '{"Load": {\n',
    workflow: '{"nodes": [], "extra": {}}',
  })
  const read = (name) => findDefinitions({ defs: join(folder, name) })
  expect((await read('wide')).nodes).toEqual(defs)
  await expect(read('cut')).rejects.toThrow(/cut: .*line 2/)
  await expect(read('workflow')).rejects.toThrow('not node definitions')
  await expect(read('absent')).rejects.toThrow('absent: There is no such file.')
})
