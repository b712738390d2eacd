import { expect, it } from 'vitest'
import { eventually, startTracking } from './testing/FakeServer'

async function startRunning(argv = ['main.py']) {
  const tracking = await startTracking({ pollInterval: 10 })
  const { server, api, submit } = tracking
  server.routes['GET /api/system_stats'] = () => ({ system: { argv } })
  api.kind.forget()
  const job = await submit()
  server.begin(job.id)
  await eventually(() => expect(job.status).toBe('running'))
  return { ...tracking, job }
}

const polled = (server, times) => {
  const wanted = server.count('GET /api/prompt') + times
  return eventually(() => expect(server.count('GET /api/prompt')).toBeGreaterThan(wanted))
}

it('a server that is killed during a job is away', async () => {
  const { server, tracker } = await startRunning()
  server.close()
  await eventually(() => expect(tracker.contact).toBe('away'))
})

it('a server that answers HTTP is not away, with or without a socket', async () => {
  const { server, tracker } = await startRunning()
  server.routes['GET /api/prompt'] = () => new Response('', { status: 502 })
  server.cut()
  await eventually(() => expect(tracker.contact).toBe('away'))
  delete server.routes['GET /api/prompt']
  await eventually(() => expect(tracker.contact).toBe('live'))
})

it('workers that say nothing for long are silent, until one speaks', async () => {
  const { server, tracker, job } = await startRunning(['comfyui', '--distributed-queue-frontend'])
  await eventually(() => expect(tracker.contact).toBe('silent'))
  const states = []
  tracker.changes.on(() => states.push(tracker.contact))
  await eventually(() => {
    server.begin(job.id)
    expect(states).toContain('live')
  })
})

it('a single server may be silent for as long as it likes', async () => {
  const { server, tracker } = await startRunning()
  await polled(server, 30)
  expect(tracker.contact).toBe('live')
})
