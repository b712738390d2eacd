import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'
import {
  eventually,
  frame,
  picture,
  previewFrame,
  startTracking,
  submitTo,
} from './testing/FakeServer'

describe('events', () => {
  it('keeps the results of two workflows with equal node ids apart', async () => {
    const { server, submit } = await startTracking()
    const [a, b] = [await submit('A'), await submit('B')]
    server.begin(a.id)
    server.begin(b.id)
    server.sendRaw(previewFrame({ prompt_id: b.id, node_id: '1' }, 'old'))
    server.sendRaw(previewFrame({ prompt_id: b.id, node_id: '1' }, 'new'))
    server.finish(a.id, { 9: picture('a.png') })
    await server.delivered()
    expect([a.owner, a.status, a.nodes.get('9').output]).toEqual([
      'A',
      'succeeded',
      picture('a.png'),
    ])
    expect([b.owner, b.status, b.nodes.get('9')]).toEqual(['B', 'running', undefined])
    expect(await b.nodes.get('1').preview.text()).toBe('new')
  })

  it('reports what changed, and nothing for a message that changed nothing', async () => {
    const { server, submit, changes } = await startTracking()
    const { id: prompt_id } = await submit()
    server.begin(prompt_id)
    await server.delivered()
    changes.length = 0
    for (let round = 0; round < 2; round++) {
      server.send('status', { status: { exec_info: { queue_remaining: 1 } } })
      server.send('executing', { prompt_id, node: '1' })
      server.send('progress', { prompt_id, node: '1', value: 2, max: 4 })
      server.send('progress_state', {
        prompt_id,
        nodes: { 1: { state: 'running', value: 2, max: 4 } },
      })
      server.sendRaw(frame(3, 1, '1', 'loading'))
      server.send('executed', { prompt_id, node: '1', output: picture('a.png') })
    }
    await server.delivered()
    expect(changes).toEqual(['node A 1', 'text A 1', 'output A 1'])
  })

  it('is about half done when its sampler is, whatever else is in the prompt', async () => {
    const { server, api, tracker } = await startTracking()
    const node = (inputs = {}) => ({ class_type: 'Any', inputs })
    const output = { 1: node({ steps: 20, seed: 1 }), 2: node({ steps: 20 }), 3: node(), 4: node() }
    const job = await submitTo({ api, tracker }, { output })
    server.begin(job.id)
    server.send('progress', { prompt_id: job.id, node: '1', value: 10, max: 20 })
    await server.delivered()
    expect(job.progress).toBeCloseTo(0.5, 1)
  })

  it('shows the nodes that the server expanded under the one that the user sees', async () => {
    const { server, submit } = await startTracking()
    const job = await submit()
    const ofJob = { prompt_id: job.id, display_node: '1' }
    const listed = (state, value, max) => ({ state, value, max, display_node_id: '1' })
    server.begin(job.id)
    server.send('progress_state', {
      ...ofJob,
      nodes: {
        1: listed('running', 0, 1),
        '1.a': listed('running', 1, 4),
        '1.b': listed('finished', 1, 1),
      },
    })
    server.send('progress', { prompt_id: job.id, node: '1.a', value: 2, max: 4 })
    server.send('executed', { ...ofJob, node: '1.a', output: picture('a.png') })
    server.send('executed', { ...ofJob, node: '1.b', output: picture('b.png') })
    await server.delivered()
    expect([...job.nodes.keys()]).toEqual(['1'])
    expect(job.progress).toBe(0.25)
    expect(job.nodes.get('1').output.images.map((file) => file.filename)).toEqual([
      'a.png',
      'b.png',
    ])

    server.send('execution_error', { prompt_id: job.id, node_id: '1.a', exception_message: 'No' })
    await server.delivered()
    expect(job.error).toMatchObject({ executionId: '1', message: 'No' })
  })

  it('survives any data in any message', async () => {
    const { api, submit } = await startTracking()
    const job = await submit()
    const types = [
      'status',
      'executing',
      'executed',
      'progress',
      'progress_state',
      'progress_text',
      'execution_start',
      'execution_cached',
      'b_preview',
    ]
    const keys = fc.constantFrom('node', 'nodes', 'nodeId', 'output', 'value', 'max', 'status')
    const messages = fc.tuple(fc.constantFrom(...types), fc.dictionary(keys, fc.jsonValue()))
    const property = fc.property(messages, ([type, fields]) => {
      api.messages.emit({ type, data: null })
      api.messages.emit({ type, data: { ...fields, prompt_id: job.id } })
      expect(job.progress).toBeGreaterThanOrEqual(0)
      expect(job.progress).toBeLessThanOrEqual(1)
    })
    fc.assert(property, { seed: 3, numRuns: 500 })
  })

  it('carries on when a listener throws', async () => {
    const { server, tracker, submit } = await startTracking()
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    tracker.changes.on(() => {
      throw new Error('A fault in a listener')
    })
    const job = await submit()
    server.finish(job.id, { 9: picture('a.png') })
    await server.delivered()
    expect(job.status).toBe('succeeded')
    expect(logged).toHaveBeenCalled()
    logged.mockRestore()
  })

  it('lets go of previews and old jobs, but never of an active one', async () => {
    const { server, tracker, submit } = await startTracking()
    const waiting = await submit()
    let job
    for (let count = 0; count < 70; count++) {
      job = await submit()
      server.begin(job.id)
      server.sendRaw(frame(1, 1, 'preview'))
      server.finish(job.id, { 9: picture('a.png') })
      await server.delivered()
    }
    expect(job.nodes.get('1')).toMatchObject({ state: 'finished', preview: undefined })
    expect(tracker.jobs.size).toBe(65)
    expect(tracker.activeJobs).toEqual([waiting])
  })
})

describe('submitting', () => {
  it('gives the owner every event that overtook the reply, even if the queue is read first', async () => {
    const { server, tracker, submit, changes } = await startTracking()
    server.routes['POST /api/prompt'] = async ({ body }) => {
      const reply = server.enqueue(JSON.parse(body))
      server.begin(reply.prompt_id)
      await tracker.refresh()
      server.sendRaw(frame(3, 1, '1', 'loading'))
      server.finish(reply.prompt_id, { 9: picture('a.png') })
      await server.delivered()
      await tracker.refresh()
      return reply
    }
    const job = await submit()
    expect(job).toMatchObject({ owner: 'A', status: 'succeeded' })
    expect(job.nodes.get('1').text).toBe('loading')
    expect(changes.filter((change) => change.startsWith('output'))).toEqual(['output A 9'])
  })

  it('matches replies that come in any order to their owners', async () => {
    const { server, submit } = await startTracking()
    const owners = ['A', 'B', 'C', 'D']
    const orders = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 })
    const property = fc.asyncProperty(orders, async (order) => {
      const replies = []
      server.routes['POST /api/prompt'] = ({ body }) => {
        const request = JSON.parse(body)
        const reply = server.enqueue(request)
        server.finish(reply.prompt_id, { 9: picture(request.extra_data.extra_pnginfo.workflow.id) })
        return new Promise((resolve) => replies.push(() => resolve(reply)))
      }
      const submitted = Promise.all(owners.map(submit))
      await eventually(() => expect(replies).toHaveLength(4))
      await server.delivered()
      for (const index of order) replies[index]()
      const results = (await submitted).map((job) => [job.owner, job.nodes.get('9').output])
      expect(results).toEqual(owners.map((owner) => [owner, picture(`file-${owner}`)]))
    })
    await fc.assert(property, { seed: 5, numRuns: 8 })
  })

  it('runs a job with one invalid branch, and keeps the reason', async () => {
    const { server, submit } = await startTracking()
    const node_errors = { 9: { errors: [{ message: 'Required input is missing' }] } }
    server.routes['POST /api/prompt'] = ({ body }) => ({
      ...server.enqueue(JSON.parse(body)),
      node_errors,
    })
    const job = await submit()
    server.finish(job.id)
    await server.delivered()
    expect(job).toMatchObject({ status: 'succeeded', nodeErrors: node_errors })
  })

  it('tracks a job that a pack queued, under the id of its workflow', async () => {
    const { api, tracker } = await startTracking()
    const { prompt_id } = await api.queuePrompt(0, { output: {}, workflow: { id: 'file-A' } })
    expect(tracker.jobs.get(prompt_id)).toMatchObject({
      owner: 'file-A',
      status: 'waiting',
      external: false,
    })
  })
})

describe('cancelling', () => {
  it('withdraws waiting jobs before it interrupts the running one', async () => {
    const { server, tracker, submit } = await startTracking()
    const [running, waiting] = [await submit(), await submit()]
    server.begin(running.id)
    await server.delivered()
    await tracker.cancel(tracker.activeJobs)
    const posts = server.requests.filter(({ route }) => /POST.*(queue|interrupt)/.test(route))
    expect(posts.map(({ body }) => JSON.parse(body))).toEqual([
      { delete: [waiting.id] },
      { prompt_id: running.id },
    ])
    expect([running.status, waiting.status]).toEqual(['running', 'cancelled'])
  })

  it('interrupts a job that started before it could be withdrawn', async () => {
    const { server, tracker, submit } = await startTracking()
    const job = await submit()
    server.running.add(job.id)
    await tracker.cancel([job])
    expect(job.status).toBe('running')
    expect(server.count('POST /api/interrupt')).toBe(1)
  })
})
