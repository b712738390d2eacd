import { expect, onTestFinished, test, vi } from 'vitest'
import { RunTracker } from '@/api/RunTracker'
import { eventually, picture } from '@/api/testing/FakeServer'
import { run } from '@/index'
import { node, png, temporaryFolder } from '@/server/testing/harness'
import { isolate, startComfy } from '../testing/servers'

isolate()

const int = ['INT', { default: 0, min: 0, max: 9 }]
const defs = {
  Draw: { name: 'Draw', input: { required: { seed: int } }, output: [], output_node: true },
}

/** Starts a run, and returns once the server has its jobs. */
async function start(count, options = {}) {
  const [server, out] = [await startComfy(defs), temporaryFolder()]
  const bytes = await png(2, 2, { r: 255, g: 0, b: 0 })
  server.routes['GET /api/view'] = () => new Response(bytes)
  let isFollowing = false
  const onProgress = () => (isFollowing = true)
  const prompt = { 1: node('Draw', { seed: 1 }) }
  const ended = run(prompt, { backend: server.url, out, onProgress, ...options }).catch((e) => e)
  await eventually(() => expect([server.queue.size, isFollowing]).toEqual([count, true]))
  return { server, ended, ids: [...server.queue.keys()] }
}

test('a run with a blocked node gives its message and its results', async () => {
  const {
    server,
    ended,
    ids: [id],
  } = await start(1)
  server.begin(id)
  const error = { node_id: '1', exception_type: 'ExecutionBlocked', exception_message: 'No face' }
  server.send('execution_error', { prompt_id: id, ...error })
  await server.delivered()
  server.finish(id, { 1: picture('a.png') })
  const { status, message, result } = await ended
  expect([status, result.files.length]).toEqual(['partial', 1])
  expect(message).toMatch(/Draw.*No face/)
})

test("says once that a distributed server's workers are silent, and goes on waiting", async () => {
  const messages = []
  const { server, ended, ids } = await start(1, { onMessage: (text) => messages.push(text) })
  // The real thing takes a minute.
  const contact = vi.spyOn(RunTracker.prototype, 'contact', 'get').mockReturnValue('silent')
  onTestFinished(() => contact.mockRestore())
  server.begin(ids[0])
  server.finish(ids[0])
  expect((await ended).jobId).toBe(ids[0])
  expect(messages.filter((text) => text.includes('No worker'))).toHaveLength(1)
})

test('cells whose jobs saved one file do not succeed, not even the first to end', async () => {
  const { server, ended, ids } = await start(3, { sweep: { '1.seed': '1,2,3' } })
  for (const id of ids) server.begin(id)
  server.finish(ids[0], { 1: picture('a_00001_.png') })
  server.finish(ids[1], { 1: picture('a_00002_.png') })
  await eventually(() => expect(server.count('GET /api/view')).toBe(2))
  server.finish(ids[2], { 1: picture('a_00001_.png') })
  const { status, message, result } = await ended
  expect(result.sweep.cells.map(({ status }) => status)).toEqual([
    'partial',
    'succeeded',
    'partial',
  ])
  expect(status).toBe('partial')
  expect(message).toContain('Another job saved a_00001_.png at the same time')
})
