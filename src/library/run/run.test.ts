import fs from 'node:fs'
import { join, relative } from 'node:path'
import { describe, expect, test } from 'vitest'
import { eventually } from '@/api/testing/FakeServer'
import { check, run } from '@/index'
import { node, pixelsOf, png, temporaryFolder } from '@/server/testing/harness'
import { isolate, startComfy } from '../testing/servers'

isolate()

test('runs on the engine with a picture that lies beside the workflow', async () => {
  const prompt = {
    1: node('LoadImage', { image: 'red.png' }),
    2: node('ImageInvert', { image: ['1', 0] }),
    3: node('SaveImage', { images: ['2', 0], filename_prefix: 'cyan' }),
    4: node('PreviewImage', { images: ['1', 0] }),
  }
  const out = temporaryFolder({
    'a.json': JSON.stringify(prompt),
    'red.png': await png(2, 2, { r: 255, g: 0, b: 0 }),
    'cyan_00001_.png': 'an earlier result',
  })
  const { Response } = globalThis
  expect(await check(join(out, 'a.json'))).toMatchObject({ ok: true })
  const { files } = await run(join(out, 'a.json'), { out })

  expect(files).toEqual([{ nodeId: '3', path: join(out, 'cyan_00002_.png') }])
  expect((await pixelsOf(files[0].path)).at(0, 0)).toEqual([0, 255, 255])
  expect(fs.readFileSync(join(out, 'cyan_00001_.png'), 'utf8')).toBe('an earlier result')
  expect(globalThis.Response).toBe(Response)
})

describe('on a server', () => {
  const loading = (image) => ({ 1: node('Load', { image }), 2: node('Save', { image: ['1', 0] }) })
  const saved = (filename, subfolder = '', type = 'output') => ({ filename, subfolder, type })

  /** Starts a run, and returns once its job is running. */
  async function start(source = loading('a.png'), options = {}, routes = {}) {
    const [server, out] = [await startComfy(), temporaryFolder()]
    Object.assign(
      server.routes,
      { 'GET /api/view': () => new Response(Buffer.from('bytes')) },
      routes,
    )
    const progress = []
    const onProgress = (update) => progress.push(update)
    const ended = run(source, { backend: server.url, out, onProgress, ...options }).catch((e) => e)
    await eventually(() => expect(progress.at(-1)?.status).toBe('waiting'))
    server.begin('job-1')
    await eventually(() => expect(progress.at(-1).node?.title).toBe('Load'))
    return { server, out, ended, sent: server.queue.get('job-1')[2] }
  }

  test("uploads a file that the user names, under the server's name for it", async () => {
    const path = join(temporaryFolder({ 'a.png': 'mine' }), 'a.png')
    const routes = { 'POST /api/upload/image': () => ({ name: 'a (1).png', subfolder: '' }) }
    const { server, ended, sent } = await start(undefined, { set: { '1.image': path } }, routes)
    server.finish('job-1', { 2: { text: ['done'] } })
    expect((await ended).outputs).toEqual({ 2: { text: ['done'] } })
    expect(sent[1].inputs.image).toBe('a (1).png')
  })

  test('uploads nothing from elsewhere that only the workflow names', async () => {
    const folder = temporaryFolder({
      'private.png': 'mine',
      'shared/a.json': JSON.stringify(loading('../private.png')),
    })
    const { server, ended } = await start(join(folder, 'shared/a.json'))
    server.finish('job-1', { 2: { text: [] } })
    await ended
    expect(server.count('POST /api/upload/image')).toBe(0)
  })

  test('keeps files within the folder, and takes those of cached nodes from history', async () => {
    const { server, out, ended } = await start()
    server.finish('job-1', { 2: { images: [saved('../../a.png', '../up'), saved('a.png', 'up')] } })
    server.history['job-1'].outputs[1] = { audio: [saved('b.flac')] }
    const paths = (await ended).files.map(({ path }) => relative(out, path))
    expect(paths).toEqual(['b.flac', join('up', 'a.png'), join('up', 'a (2).png')])
  })

  test('names the node that failed, and saves what came before', async () => {
    const { server, ended } = await start()
    const prompt_id = 'job-1'
    server.send('executed', { prompt_id, node: '1', output: { images: [saved('p', '', 'temp')] } })
    server.send('execution_error', { prompt_id, node_id: '2', exception_message: 'Out of memory' })
    expect(await ended).toMatchObject({
      status: 'failed',
      message: 'The run failed.\n  Save (node 2): Out of memory',
      result: { files: [{ nodeId: '1' }] },
    })
  })

  test('fails if a file cannot be fetched, and leaves no empty one', async () => {
    const routes = { 'GET /api/view': () => new Response('', { status: 404 }) }
    const { server, out, ended } = await start(undefined, {}, routes)
    server.finish('job-1', { 2: { images: [saved('a.png')] } })
    expect(await ended).toMatchObject({
      status: 'partial',
      message: expect.stringMatching(/a\.png: .*404/),
    })
    expect(fs.readdirSync(out)).toEqual([])
  })

  test('ends when a restarted server has forgotten the job', async () => {
    const { server, ended } = await start()
    server.queue.clear()
    server.cut()
    server.acceptsSockets = true
    expect(await ended).toMatchObject({ name: 'RunError', status: 'unknown' })
  })

  test('queues nothing if a node type is missing, or the signal has aborted', async () => {
    const server = await startComfy()
    const options = { backend: server.url, out: temporaryFolder() }
    await expect(run({ 1: node('Unheard') }, options)).rejects.toThrow('node types: Unheard.')
    const signal = AbortSignal.abort(new Error('Never mind'))
    await expect(run(loading('a.png'), { ...options, signal })).rejects.toThrow('Never mind')
    expect(server.queue.size).toBe(0)
  })
})
