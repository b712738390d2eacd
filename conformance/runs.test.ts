import { readdirSync } from 'node:fs'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { WebSocket } from 'ws'
import { ComfyApi } from '@/api/ComfyApi'
import { PromptRejectedError } from '@/api/errors'
import { outputFiles } from '@/api/outputFiles'
import { submitTo } from '@/api/testing/FakeServer'
import { RunTracker } from '@/api/RunTracker'
import { validationProblems } from '@/api/validationProblems'
import { startReplayServer, VIEW_IMAGE } from './replayServer'
import { hasShared, sharedPath } from './shared'

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 })
const step = (value) => (message) => message.type === 'progress' && message.data.value === value
const filesOf = (job) =>
  [...job.nodes.values()].flatMap((node) => outputFiles(node.output)).map((file) => file.filename)
const statesOf = (job) => Object.fromEntries([...job.nodes].map(([id, node]) => [id, node.state]))
const outcomeOf = (job) => [job.status, ...filesOf(job)]

async function connect(server, clientId = 'window') {
  const api = new ComfyApi({ baseUrl: server.url, WebSocket, clientId })
  const tracker = new RunTracker(api)
  const changes = []
  tracker.changes.on((change) => changes.push(change))
  const leave = () => {
    tracker.dispose()
    api.close()
  }
  onTestFinished(leave)
  api.init()
  await eventually(() => expect(api.connection).toBe('connected'))
  await tracker.refresh()
  return { api, tracker, changes, leave }
}

async function replay(recording) {
  const server = await startReplayServer({ recording })
  onTestFinished(() => server.close())
  const client = await connect(server)
  let next = 0
  const submit = () => {
    const { prompt, front, partial_execution_targets } = server.prompts[next++].request
    const options = { partialExecutionTargets: partial_execution_targets, number: front ? -1 : 0 }
    return submitTo(client, { output: prompt, workflow: { id: 'w' } }, options)
  }
  /** Submits all that the recording did, and returns the jobs that were accepted. */
  const submitAll = async () => {
    const jobs = []
    for (const { status } of server.prompts) {
      if (status === 200) jobs.push(await submit())
      else await expect(submit()).rejects.toBeInstanceOf(PromptRejectedError)
    }
    return jobs
  }
  return { server, submit, submitAll, ...client }
}

const saved = (number) => ['succeeded', `ComfyUI_0000${number}_.png`]
const previewed = (name) => [1, 2].map((number) => `ComfyUI_temp_${name}_0000${number}_.png`)

const OUTCOMES = {
  sample: [saved(1)],
  'sample-cached': [saved(1)],
  'sample-plain-previews': [saved(2)],
  interrupt: [['interrupted']],
  'node-fails': [['failed']],
  rejected: [['succeeded', ...previewed('sdckf')]],
  queue: [saved(3), ['cancelled'], saved(5), saved(4)],
  'subgraph-text-partial': [['succeeded', ...previewed('eixpz')]],
  distributed: [
    ...[1, 2, 3, 4].map(saved),
    ['succeeded', 'inverted_00001_.png', 'ComfyUI_temp_cihdz_00001_.png'],
    ['failed'],
  ],
  'distributed-worker-lost': [saved(7), saved(6)],
}

describe.skipIf(!hasShared)('recorded runs', () => {
  it('has an expectation for every recording', () => {
    const recorded = readdirSync(sharedPath('backend/runs')).map((name) => name.split('.')[0])
    expect([...Object.keys(OUTCOMES), 'files'].sort()).toEqual(recorded.sort())
  })

  describe.each(Object.entries(OUTCOMES))('%s', (recording, outcomes) => {
    it.each(['heard on the socket', 'read from history'])('ends right when %s', async (how) => {
      const { server, api, tracker, submitAll } = await replay(recording)
      const jobs = await submitAll()
      await tracker.cancel(jobs.filter((_, index) => outcomes[index][0] === 'cancelled'))
      if (outcomes[0][0] === 'interrupted') await api.interrupt(jobs[0].id)
      if (how === 'read from history') server.disconnect()
      await server.playToEnd()
      server.acceptSockets()

      await eventually(() => expect(jobs.map(outcomeOf)).toEqual(outcomes))
      await eventually(() => expect(tracker.queueCount).toBe(0))
      expect(tracker.activeJobs).toEqual([])
      const nodes = jobs.flatMap((job) => [...job.nodes.values()])
      expect(nodes.filter((node) => node.state === 'running' || node.preview)).toEqual([])
    })
  })

  it.each(['sample', 'sample-plain-previews'])('%s shows steps and previews', async (recording) => {
    const { server, submit, changes } = await replay(recording)
    const job = await submit()
    await server.playUntil(step(3))
    const [early, earlyPreview] = [job.progress, job.nodes.get('3').preview]
    expect(job).toMatchObject({ status: 'running', runningNode: '3', owner: 'w' })
    expect(job.nodes.get('3')).toMatchObject({ state: 'running', value: 3, max: 8 })
    expect(earlyPreview.type).toBe('image/jpeg')
    expect([...new Uint8Array(await earlyPreview.arrayBuffer(), 0, 2)]).toEqual([0xff, 0xd8])

    changes.length = 0
    await server.playUntil(step(4))
    expect(changes.map(({ kind, executionId }) => `${kind} ${executionId}`).sort()).toEqual([
      'node 3',
      'preview 3',
    ])
    expect(job.nodes.get('3').preview).not.toBe(earlyPreview)
    expect(job.progress).toBeGreaterThan(early)

    await server.playToEnd()
    expect(job.progress).toBe(1)
    expect(job.nodes.size).toBe(7)
    expect(job.nodes.get('3').duration).toBeGreaterThanOrEqual(0)
  })

  it.each(['sample', 'sample-plain-previews'])('%s resumes after a reload', async (recording) => {
    const { server, submit, leave } = await replay(recording)
    const { id } = await submit()
    await server.playUntil(step(3))
    leave()

    const { tracker } = await connect(server)
    await eventually(() => expect(tracker.jobs.get(id)?.runningNode).toBe('3'))
    const job = tracker.jobs.get(id)
    await server.playUntil(step(5))
    expect(job).toMatchObject({ owner: 'w', external: false })
    expect(job.nodes.get('3')).toMatchObject({ value: 5, max: 8, preview: expect.any(Blob) })
  })

  it('marks cached nodes and still shows their results', async () => {
    const { server, api, submit } = await replay('sample-cached')
    const job = await submit()
    await server.playToEnd()
    expect(Object.values(statesOf(job))).toEqual(Array(7).fill('cached'))
    const picture = await fetch(api.viewURL(outputFiles(job.nodes.get('9').output)[0]))
    expect(Buffer.from(await picture.arrayBuffer()).readUInt32BE(16)).toBe(VIEW_IMAGE.width)
  })

  it('interrupts the job that it names', async () => {
    const { server, tracker, submit } = await replay('interrupt')
    const job = await submit()
    await server.playUntil(step(3))
    const played = server.playToEnd()
    await tracker.cancel([job])
    await played
    expect(server.posted('/api/interrupt')).toEqual([{ prompt_id: job.id }])
    expect(job).toMatchObject({ status: 'interrupted', error: undefined })
    expect(job.nodes.get('3')).toMatchObject({ state: 'stopped', value: 3, max: 60 })
  })

  it('puts an execution error on its node', async () => {
    const { server, submit } = await replay('node-fails')
    const job = await submit()
    await server.playToEnd()
    expect(statesOf(job)).toEqual({ 1: 'failed', 2: 'finished' })
    expect(job.error).toEqual({
      message: 'division by zero',
      executionId: '1',
      nodeType: 'ComfyMathExpression',
      exceptionType: 'ZeroDivisionError',
      traceback: expect.stringContaining('execution.py'),
    })
  })

  it('names the node and input of each validation error', async () => {
    const { submit } = await replay('rejected')
    const places = (problems) => problems.map((each) => [each.executionId, each.inputName])
    const refused = async () => places(validationProblems(await submit().catch((error) => error)))
    expect(await refused()).toEqual([
      ['3', 'steps'],
      ['4', 'ckpt_name'],
      ['8', 'vae'],
    ])
    expect(await refused()).toEqual([['1', undefined]])
    expect(await refused()).toEqual([[undefined, undefined]])
    expect(await refused()).toEqual([['2', 'mask']])
    expect(await refused()).toEqual([
      ['1', undefined],
      ['2', undefined],
    ])
    expect(places(validationProblems((await submit()).nodeErrors))).toEqual([['3', 'images']])
  })

  it('follows subgraph ids, text and a partial run', async () => {
    const { server, submit } = await replay('subgraph-text-partial')
    const job = await submit()
    await server.playUntil(({ type, data }) => type === 'executing' && data.node === '4')
    expect(job.progress).toBe(4 / 5)
    await server.playToEnd()
    expect(server.posted('/api/prompt')[0].partial_execution_targets).toEqual(['4', '6'])
    expect(job.nodes.get('5:7:3').text).toBe('width: 64, height: 48\n batch size: 2')
    expect(job.nodes.get('4').output).toEqual({ text: ['64'] })
    expect(job.nodes.has('8')).toBe(false)
  })

  it('keeps concurrent jobs apart, and reports no cancel that did not happen', async () => {
    const { server, tracker, submitAll } = await replay('distributed')
    const jobs = await submitAll()
    for (let count = 0; count < 3; count++) await server.playUntil(({ type }) => type === 'binary')
    expect(await tracker.cancel(jobs.slice(0, 4))).toEqual(jobs.slice(0, 4))
    expect(jobs.slice(0, 4).map((job) => job.status)).toEqual([
      'running',
      'running',
      'waiting',
      'waiting',
    ])
    const [first, second] = jobs.map((job) => job.nodes.get('3'))
    expect(first.preview).toBeInstanceOf(Blob)
    expect(second.preview).toBeInstanceOf(Blob)
    expect(first.preview).not.toBe(second.preview)

    await server.playToEnd()
    await eventually(() => expect(jobs[5].error).toMatchObject({ executionId: '1' }))
  })

  it('starts a job over when its worker is lost', async () => {
    const { server, submitAll } = await replay('distributed-worker-lost')
    const [lost, other] = await submitAll()
    await server.playUntil(({ type }) => type === 'execution_success')
    expect(lost.nodes.get('3').value).toBeGreaterThan(0)
    await server.playUntil(({ type }) => type === 'execution_start')
    expect(lost).toMatchObject({ status: 'running', restarts: 1, progress: 0 })
    expect(lost.nodes.size).toBe(0)
    expect(other).toMatchObject({ status: 'succeeded', restarts: 0 })
  })

  it('uploads files and keeps user data as recorded', async () => {
    const { api } = await replay('files')
    const upload = async () => (await api.uploadImage(new File(['x'], 'my photo.png'))).name
    expect([await upload(), await upload(), await upload()]).toEqual([
      'my photo.png',
      'my photo.png',
      'my photo (1).png',
    ])
    expect(await api.listUserDataFullInfo('nothing')).toEqual([])
    const store = () => api.storeUserData('workflows/a b.json', { nodes: [] }, { overwrite: false })
    expect(await (await store()).json()).toMatchObject({ path: 'workflows/a b.json' })
    await expect(store()).rejects.toThrow('workflows/a b.json already exists')
    expect(await api.listUserDataFullInfo('workflows')).toMatchObject([{ path: 'a b.json' }])
    const moved = 'workflows/sub/c.json'
    expect((await api.moveUserData('workflows/a b.json', moved)).status).toBe(200)
    expect(await (await api.getUserData(moved)).json()).toEqual({ nodes: [] })
    expect((await api.deleteUserData(moved)).status).toBe(204)
    expect((await api.getUserData(moved)).status).toBe(404)
  })

  it('reads the recorded answers', async () => {
    const { api } = await replay('sample')
    expect(Object.keys(await api.getNodeDefs())).toHaveLength(798)
    expect((await api.getSystemStats()).system.comfyui_version).toBe('0.26.0')
    expect(await api.getModels('checkpoints')).toMatchObject([{ pathIndex: 0 }])
    await eventually(() => expect(api.serverSupportsFeature('node_replacements')).toBe(true))
  })
})
