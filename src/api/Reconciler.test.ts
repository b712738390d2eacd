import { describe, expect, it } from 'vitest'
import { eventually, frame, picture, startTracking } from './testing/FakeServer'

const queuedBy = (client_id) => ({
  client_id,
  extra_data: { extra_pnginfo: { workflow: { id: 'file-A' } } },
})

async function startRunning(options = {}) {
  const tracking = await startTracking(options)
  const job = await tracking.submit()
  tracking.server.begin(job.id)
  tracking.server.sendRaw(frame(1, 1, 'preview'))
  await tracking.server.delivered()
  return { ...tracking, job }
}

describe('after a lost socket', () => {
  it('a job that finished meanwhile has its results and no progress', async () => {
    const { server, tracker, job } = await startRunning()
    server.cut()
    server.finish(job.id, { 9: picture('a.png') })
    server.acceptsSockets = true
    await eventually(() => expect([job.status, tracker.queueCount]).toEqual(['succeeded', 0]))
    expect(job.runningNode).toBeUndefined()
    expect(job.nodes.get('1').preview).toBeUndefined()
    expect(job.nodes.get('1').duration).toBeUndefined()
    expect(job.nodes.get('9').output).toEqual(picture('a.png'))
  })

  it('a job that vanished is unknown, until the server speaks of it again', async () => {
    const { server, job } = await startRunning()
    server.cut()
    server.queue.clear()
    server.acceptsSockets = true
    await eventually(() => expect(job.status).toBe('unknown'))
    expect(job.nodes.get('1').state).toBe('stopped')
    server.send('progress', { prompt_id: job.id, node: '1', value: 1, max: 2 })
    await eventually(() => expect(job.status).toBe('running'))
  })

  it('an `executing` that names no job goes to the one that runs now', async () => {
    const { server, api, submit, job } = await startRunning()
    const next = await submit()
    server.cut()
    server.finish(job.id)
    server.begin(next.id)
    server.routes['GET /api/queue'] = async () => {
      server.send('executing', { node: '9' })
      await server.delivered()
      return { queue_running: [server.queue.get(next.id)], queue_pending: [] }
    }
    server.acceptsSockets = true
    await eventually(() => expect([job.status, next.runningNode]).toEqual(['succeeded', '9']))
    expect(job.nodes.has('9')).toBe(false)
    expect(api.connection).toBe('connected')
  })

  it('a request that hangs from before does not hold up the rebuild', async () => {
    const { server, tracker, job } = await startRunning()
    const asked = server.count('GET /api/queue')
    server.routes['GET /api/queue'] = () => new Promise(() => {})
    tracker.refresh().catch(() => {})
    await eventually(() => expect(server.count('GET /api/queue')).toBe(asked + 1))
    delete server.routes['GET /api/queue']
    server.cut()
    server.finish(job.id)
    server.acceptsSockets = true
    await eventually(() => expect(job.status).toBe('succeeded'))
  })
})

describe('history', () => {
  it('is asked again while it has no outputs, and takes none away', async () => {
    const { server, job, changes } = await startRunning()
    const route = `GET /api/history/${job.id}`
    const entry = (outputs) => ({ [job.id]: { prompt: server.queue.get(job.id), outputs } })
    const answers = [{}, entry({}), entry({ 1: picture('missed.png'), 9: picture('a.png') })]
    server.routes[route] = () => answers.shift()
    server.send('executed', { prompt_id: job.id, node: '9', output: picture('a.png') })
    server.send('execution_success', { prompt_id: job.id })
    await eventually(() => expect(job.nodes.get('1').output).toEqual(picture('missed.png')))
    expect(job.nodes.get('9').output).toEqual(picture('a.png'))
    expect(changes.filter((change) => change.startsWith('output'))).toEqual([
      'output A 9',
      'output A 1',
    ])
  })

  it('ends a job whose last events are late, and they add the failing node', async () => {
    const { server, job } = await startRunning()
    const status = { status_str: 'error', messages: ['Out of memory'] }
    server.history[job.id] = { prompt: server.queue.get(job.id), status }
    server.send('executing', { prompt_id: job.id, node: null })
    await eventually(() =>
      expect(job).toMatchObject({ status: 'failed', error: { message: 'Out of memory' } }),
    )
    server.send('executing', { prompt_id: job.id, node: '9' })
    server.send('execution_error', {
      prompt_id: job.id,
      node_id: '9',
      exception_message: 'Out of memory',
    })
    await server.delivered()
    expect([job.status, job.error.executionId, job.nodes.get('9').state]).toEqual([
      'failed',
      '9',
      'failed',
    ])
  })
})

describe('the queue', () => {
  it('does not lose a job that is newer than the answer', async () => {
    const { server, tracker, submit } = await startTracking()
    let job
    server.routes['GET /api/queue'] = async () => {
      delete server.routes['GET /api/queue']
      job = await submit()
      return { queue_running: [], queue_pending: [] }
    }
    await tracker.refresh()
    expect(job.status).toBe('waiting')
  })

  it("shows another client's job and its result", async () => {
    const { server, tracker } = await startTracking()
    const { prompt_id } = server.enqueue(queuedBy('elsewhere'))
    await eventually(() =>
      expect(tracker.activeJobs).toMatchObject([{ owner: 'file-A', external: true }]),
    )
    expect(tracker.queueCount).toBe(1)
    server.finish(prompt_id, { 9: picture('a.png') }, { silently: true })
    await eventually(() => expect(tracker.jobs.get(prompt_id).status).toBe('succeeded'))
    expect(tracker.jobs.get(prompt_id).nodes.get('9').output).toEqual(picture('a.png'))
  })

  it('names the owner of a job from before a reload, even if it fails at first', async () => {
    const { server, tracker, changes } = await startTracking()
    server.routes['GET /api/queue'] = () => new Response('', { status: 500 })
    const { prompt_id } = server.enqueue(queuedBy('window'))
    server.begin(prompt_id)
    await server.delivered()
    await expect(tracker.refresh()).rejects.toThrow('HTTP 500')
    delete server.routes['GET /api/queue']
    server.sendRaw(frame(1, 1, 'preview'))
    await eventually(() => expect(changes).toContain('preview file-A 1'))
  })
})

describe('a socket that the server has forgotten', () => {
  it('is replaced when a job ends unheard, and the result is fetched', async () => {
    const { server, job } = await startRunning({ pollInterval: 20 })
    server.listeners.clear()
    server.finish(job.id, { 9: picture('a.png') })
    await eventually(() => expect([job.status, server.listeners.size]).toEqual(['succeeded', 1]))
    expect(job.nodes.get('9').output).toEqual(picture('a.png'))
  })

  it('is replaced after a long silence in a job, with no alarm for packs', async () => {
    const { server, api, job } = await startRunning({ pollInterval: 10 })
    let alarms = 0
    api.addEventListener('reconnecting', () => alarms++)
    server.listeners.clear()
    await eventually(() => {
      server.send('progress', { prompt_id: job.id, node: '1', value: 5, max: 8 })
      expect(job.nodes.get('1').value).toBe(5)
    })
    expect(alarms).toBe(0)
  })
})
