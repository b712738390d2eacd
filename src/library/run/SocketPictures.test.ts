import fs from 'node:fs'
import { basename } from 'node:path'
import { expect, test } from 'vitest'
import { eventually, frame, previewFrame } from '@/api/testing/FakeServer'
import { run } from '@/index'
import { node, png, temporaryFolder } from '@/server/testing/harness'
import { defs } from '@/workflow/check/testing/samples'
import { isolate, startComfy } from '../testing/servers'

isolate()

const SaveImageWebsocket = { ...defs.Save, name: 'SaveImageWebsocket', display_name: 'Send' }
const prompt = { 1: node('Paint'), 2: node('SaveImageWebsocket', { image: ['1', 0] }) }
const [PLAIN_FRAME, PNG] = [1, 2]

async function start(options = {}, count = 1) {
  const server = await startComfy({ ...defs, SaveImageWebsocket })
  const [out, progress] = [temporaryFolder(), []]
  const onProgress = (update) => progress.push(update)
  const ended = run(prompt, { backend: server.url, out, onProgress, ...options }).catch((e) => e)
  await eventually(() => expect([server.queue.size, progress.length > 0]).toEqual([count, true]))
  const send = (prompt_id, node_id, image, max = 1) => {
    server.send('progress', { prompt_id, node: node_id, value: 0, max })
    server.sendRaw(previewFrame({ prompt_id, node_id, image_type: 'image/png' }, image))
  }
  return { server, ended, send }
}

const contentsOf = ({ files }) =>
  files.map(({ nodeId, path }) => [nodeId, basename(path), fs.readFileSync(path, 'utf8')])

test('saves the pictures of SaveImageWebsocket, and no preview', async () => {
  const { server, ended, send } = await start()
  server.begin('job-1')
  send('job-1', '1', 'a step of the sampler')
  send('job-1', '2', 'first', 2)
  send('job-1', '2', 'second', 2)
  server.finish('job-1', { 1: { images: [{ filename: 'preview.png', type: 'temp' }] } })
  expect(contentsOf(await ended)).toEqual([
    ['2', 'websocket_00001_.png', 'first'],
    ['2', 'websocket_00002_.png', 'second'],
  ])
})

test('tells them apart by the running node where frames name none', async () => {
  const { server, ended } = await start()
  server.begin('job-1')
  server.sendRaw(frame(PLAIN_FRAME, PNG, 'a step of the sampler'))
  server.send('executing', { prompt_id: 'job-1', node: '2' })
  server.sendRaw(frame(PLAIN_FRAME, PNG, 'result'))
  server.finish('job-1')
  expect(contentsOf(await ended)).toEqual([['2', 'websocket_00001_.png', 'result']])
})

test('waits for those that history has overtaken, and drops those of a lost attempt', async () => {
  const { server, ended, send } = await start()
  server.begin('job-1')
  send('job-1', '2', 'of a lost worker')
  server.begin('job-1')
  server.finish('job-1', { 1: { text: ['done'] } }, { silently: true })
  server.send('executing', { prompt_id: 'job-1', node: null })
  await eventually(() => expect(server.count('GET /api/history/job-1')).toBeGreaterThan(0))
  await server.delivered()
  send('job-1', '2', 'late')
  server.send('execution_success', { prompt_id: 'job-1' })
  expect(contentsOf(await ended)).toEqual([['2', 'websocket_00001_.png', 'late']])
})

test('gives each cell of a sweep its own, when jobs run at once', async () => {
  const { server, ended, send } = await start({ sweep: { '1.seed': [1, 2] } }, 2)
  const pictures = [await png(2, 2, { r: 9, g: 0, b: 0 }), await png(2, 2, { r: 0, g: 9, b: 0 })]
  for (const id of ['job-1', 'job-2']) server.begin(id)
  send('job-2', '2', pictures[1])
  send('job-1', '2', pictures[0])
  for (const id of ['job-2', 'job-1']) server.finish(id)
  const { cells, grids } = (await ended).sweep
  expect(cells.map(({ files }) => fs.readFileSync(files[0].path))).toEqual(pictures)
  expect(grids).toHaveLength(1)
})

test.for([0, 1])('fails if the socket breaks after %i of 2', async (count) => {
  const { server, ended, send } = await start()
  server.begin('job-1')
  if (count) send('job-1', '2', 'first', 2)
  await server.delivered()
  server.cut()
  server.finish('job-1')
  server.acceptsSockets = true
  const { status, message, result } = await ended
  expect([status, result.files.length]).toEqual(['partial', count])
  expect(message).toContain('(node 2): Not all of its pictures arrived')
})

test('queues nothing if the socket does not open', async () => {
  const server = await startComfy({ ...defs, SaveImageWebsocket })
  server.cut()
  const running = run(prompt, { backend: server.url, out: temporaryFolder() })
  await expect(running).rejects.toThrow('socket does not open')
  expect(server.queue.size).toBe(0)
})
