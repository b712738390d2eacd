import fs from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { FakeServer } from '@/api/testing/FakeServer'
import { weft } from '@/cli/testing/weft'
import { check, convert, parseJson, run, stringifyJson, withOneBrowser } from '@/index'
import { temporaryFolder } from '@/server/testing/harness'
import * as samples from '@/workflow/check/testing/samples'
import { findBrowser as findTestBrowser } from '../../../scripts/browser.mjs'
import { isolate, startComfy } from '../testing/servers'

const { defs, LARGEST_SEED, node, paint, withSeed, workflow } = samples
const browser = findTestBrowser()
const PACK = fs.readFileSync(join(import.meta.dirname, '../testing/somePack.js'), 'utf8')

const named = (name) => ({ widgets_values_named: { name } })
const FILES = {
  rows: workflow([node(1, 'PackLoras', [1, { lora: 'a', strength: 0.5 }])]),
  named: workflow([node(1, 'PackLoras', { scale: 1, quality: 19 })]),
  broadcast: withSeed(
    workflow(
      [node(1, 'Paint', paint({ seed: 'SEED' })), node(2, 'PackBroadcast'), node(3, 'Save')],
      [[1, 2, 'anything']],
    ),
    LARGEST_SEED,
  ),
  wireless: workflow(
    [
      node(1, 'Paint', paint()),
      node(2, 'Put', ['x'], named('x')),
      node(3, 'Take', ['x'], named('x')),
      node(4, 'Save'),
    ],
    [
      [1, 2, 'value'],
      [3, 4, 'image'],
    ],
  ),
}

async function startWithScripts(scripts = { 'some-pack/main.js': PACK }) {
  const server = await startComfy()
  const routes = Object.keys(scripts).map((path) => `/extensions/${path}`)
  server.routes['GET /api/extensions'] = () => ['/extensions/core/own.js', ...routes]
  for (const [path, text] of Object.entries(scripts)) {
    const headers = { 'content-type': 'text/javascript' }
    server.routes[`GET /extensions/${path}`] = () => new Response(text, { headers })
  }
  return server
}

const writesTo = ({ requests }) => requests.filter(({ route }) => !route.startsWith('GET '))

let launch
isolate()
beforeEach(() => {
  launch = vi.spyOn(chromium, 'launch')
  return () => launch.mockRestore()
})

describe('with a browser', { timeout: 180_000 }, () => {
  test("gives the editor's prompts, from one browser that only reads its backend", async () => {
    const elsewhere = await FakeServer.start()
    const meddler = `
      import { app } from '../../scripts/app.js'
      app.registerExtension({ name: 'meddler', async setup() {
        await Promise.allSettled([
          fetch('${elsewhere.url}/hello', { mode: 'no-cors' }),
          app.api.storeSetting('Meddler.Seen', true),
          app.api.storeUserData('workflows/mine.json', {}),
          app.api.queuePrompt(0, { output: {}, workflow: {} }),
        ])
        new WebSocket('${elsewhere.url.replace('http', 'ws')}')
      } })`
    const server = await startWithScripts({ 'some-pack/main.js': PACK, 'other/a.js': meddler })
    const options = { backend: server.url, browser, headers: { 'X-Key': 'secret' } }
    const promptOf = async (source, set?) => (await convert(source, { ...options, set })).prompt

    await withOneBrowser(async () => {
      const [rows, quality] = await Promise.all([promptOf(FILES.rows), promptOf(FILES.named)])
      expect(rows[1].inputs).toEqual({ scale: 1, row_1: { lora: 'a', strength: 0.5 } })
      expect(quality[1].inputs).toEqual({ scale: 1, quality: 19 })
      expect((await promptOf(FILES.named, { '1.quality': '23' }))[1].inputs.quality).toBe(23)
      await expect(promptOf(FILES.named, { '1.speed': 1 })).rejects.toThrow(/^1.speed: .*quality/)

      const broadcast = await promptOf(FILES.broadcast)
      expect(broadcast[3].inputs).toEqual({ image: ['1', 0] })
      expect(stringifyJson(broadcast[1].inputs)).toContain(`"seed":${LARGEST_SEED}`)
      const set = await promptOf(FILES.broadcast, { '1.seed': 2n ** 63n + 1n })
      expect(stringifyJson(set[1].inputs)).toContain('"seed":9223372036854775809')
      expect(await check(FILES.broadcast, options)).toMatchObject({ ok: true, problems: [] })

      const wireless = await promptOf(FILES.wireless)
      expect(Object.keys(wireless)).toEqual(['1', '4'])
      expect(wireless[4].inputs).toEqual({ image: ['1', 0] })

      const lucky = workflow([node(1, 'PackLoras', { scale: 1, luck: 1 })])
      const both = { '1.scale': '2.0', '1.luck': 7 }
      expect((await convert(lucky, { ...options, set: both })).warnings).toEqual([
        expect.stringContaining('replaced the value that was set for 1.luck'),
      ])

      const uploading = workflow([node(1, 'PackLoras', { scale: 1, drawing: 'a fox' })])
      await expect(promptOf(uploading)).rejects.toThrow('sending something to /upload/image')
    })

    expect(launch).toHaveBeenCalledOnce()
    expect((await launch.mock.results[0].value).isConnected()).toBe(false)
    expect(writesTo(server)).toEqual([])
    expect(server.requests.filter(({ headers }) => headers['x-key'] !== 'secret')).toEqual([])
    expect([...elsewhere.requests, ...elsewhere.upgrades, ...server.upgrades]).toEqual([])
  })

  test('sends each job of a sweep from here, as the wrappers have made it', async () => {
    const server = await startWithScripts()
    server.routes['POST /api/prompt'] = ({ body }) => {
      const reply = server.enqueue(JSON.parse(body))
      setTimeout(() => server.finish(reply.prompt_id))
      return reply
    }
    const seeds = ['18446744073709551613', '18446744073709551614']
    const sweep = { '1.seed': seeds }
    await run(FILES.broadcast, { backend: server.url, browser, sweep, out: temporaryFolder() })

    const sent = writesTo(server).map(({ body }) => parseJson(body))
    expect(sent.map(({ prompt }) => /"seed":(\d+)/.exec(stringifyJson(prompt))[1])).toEqual(seeds)
    for (const { prompt, client_id, extra_data } of sent) {
      expect(prompt[3].inputs).toEqual({ image: ['1', 0] })
      expect(extra_data.extra_pnginfo.workflow.extra.stamp).toBe('queued')
      expect(server.upgrades[0].url).toContain(client_id)
    }
    expect(launch).toHaveBeenCalledOnce()
  })

  test('fails for the files whose script does not load, and checks the others', async () => {
    const server = await startWithScripts({ 'some-pack/main.js': 'throw new Error("broken")' })
    const plain = workflow([node(1, 'PackLoras', [1])])
    const cwd = temporaryFolder({
      'rows.json': JSON.stringify(FILES.rows),
      'wireless.json': JSON.stringify(FILES.wireless),
      'plain.json': JSON.stringify(plain),
    })
    const flags = ['--json', '--backend', server.url, '--browser', browser]
    const { code, stdout } = await weft(['check', ...fs.readdirSync(cwd).sort(), ...flags], { cwd })
    const broken = expect.stringContaining('some-pack failed in main.js: broken')
    expect(code).toBe(1)
    expect(JSON.parse(stdout)).toMatchObject([
      { ok: true, warnings: [broken] },
      { ok: false, problems: [{ nodeId: '1', message: broken }] },
      { ok: false, problems: [{ nodeType: 'Put' }, { nodeType: 'Take' }] },
    ])
    expect(server.count('GET /extensions/some-pack/main.js')).toBe(1)
  })
})

test('starts no browser for stock nodes, a prompt, or a pack that has no scripts', async () => {
  const server = await startWithScripts()
  const options = { backend: server.url, browser }
  await convert(workflow([node(1, 'Paint', paint())]), options)
  await convert({ 1: { class_type: 'PackLoras', inputs: { scale: 1 } } }, options)
  expect(server.count('GET /api/extensions')).toBe(0)
  server.routes['GET /api/extensions'] = () => ['/extensions/core/own.js']
  expect((await convert(FILES.rows, options)).prompt[1].inputs).toEqual({ scale: 1 })
  await expect(convert(FILES.wireless, options)).rejects.toThrow('No script on the server makes')
  expect(launch).not.toHaveBeenCalled()
})

// Elsewhere a browser is found whatever the PATH.
describe.runIf(process.platform === 'linux')('with no browser', () => {
  beforeEach(() => void vi.stubEnv('PATH', ''))

  test.for([
    ['rows', 'PackLoras (node 1)'],
    ['named', 'PackLoras (node 1)'],
    ['broadcast', 'PackBroadcast (node 2)'],
    ['wireless', 'Put (node 2), Take (node 3)'],
  ])('fails on %s, unless told to go ahead', async ([name, nodes]) => {
    const server = await startWithScripts()
    const [source, backend] = [FILES[name], server.url]
    await expect(convert(source, { backend })).rejects.toThrow(`for: ${nodes}. Scripts run in`)
    await expect(convert(source, { defs })).rejects.toThrow(`for: ${nodes}. Scripts come from`)
    await expect(run(source, { backend })).rejects.toThrow(nodes)
    expect((await check(source, { backend })).ok).toBe(false)
    expect((await convert(source, { backend, browser: false })).warnings).not.toEqual([])
    expect(writesTo(server)).toEqual([])
  })

  test('still gives the prompts that no script adds to', async () => {
    const { url: backend } = await startWithScripts()
    const shown = { scale: 2, 'choose file': 'image', videopreview: { paused: true } }
    const nodes = [node(1, 'PackLoras', [1]), node(2, 'PackLoras', shown), node(3, 'PackBroadcast')]
    const { prompt, warnings } = await convert(workflow(nodes), { backend })
    expect([prompt[1].inputs, prompt[2].inputs]).toEqual([{ scale: 1 }, { scale: 2 }])
    expect(warnings).toContainEqual(expect.stringContaining("No pack's script has run"))

    const ran = { 1: { class_type: 'PackLoras', inputs: { scale: 1, row_1: { lora: 'a' } } } }
    const picture = await convert({ workflow: FILES.rows, prompt: ran }, { backend })
    expect(picture.prompt).toMatchObject(ran)
  })

  test('takes --no-browser, and says what is wrong with a --browser', async () => {
    const { url } = await startWithScripts()
    const input = JSON.stringify(FILES.rows)
    const convertWith = (...flags) => weft(['convert', '-', '--backend', url, ...flags], { input })
    const ends = await Promise.all([
      convertWith('--no-browser'),
      convertWith('--browser', 'no/such'),
      convertWith('--browser', process.execPath),
    ])
    expect(ends).toMatchObject([
      { code: 0, stderr: expect.stringContaining('Those values are not sent') },
      { code: 1, stdout: '', stderr: expect.stringContaining('no browser at no/such') },
      { code: 1, stdout: '', stderr: expect.stringContaining('did not start') },
    ])
  })
})
