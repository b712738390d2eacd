import { describe, expect, it } from 'vitest'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { requestBehind } from './prompts'
import { eventually, picture, startTracking, submitTo } from './testing/FakeServer'

const kindsOf = (...jobs) => jobs.map(({ faults }) => faults.map(({ kind }) => kind).join())
const COUNTED = { 9: picture('ComfyUI_00001_.png') }

it('a blocked node gives its message once, and the job goes on to its results', async () => {
  const { server, submit } = await startTracking()
  const job = await submit()
  server.begin(job.id)
  const error = { node_id: '1', exception_type: 'ExecutionBlocked', exception_message: 'No face' }
  for (let item = 0; item < 2; item++)
    server.send('execution_error', { prompt_id: job.id, ...error })
  await server.delivered()
  expect(job.status).toBe('running')
  server.finish(job.id, COUNTED)
  await server.delivered()
  expect([job.status, job.nodes.get('9').output]).toEqual(['succeeded', COUNTED[9]])
  expect(job.faults).toEqual([{ kind: 'blocked', executionId: '1', message: 'No face' }])
})

it('skipped outputs are a fault, also of a job that was known before the reply', async () => {
  const { server, tracker, submit } = await startTracking()
  const node_errors = { 9: { errors: [{ message: 'Required input is missing' }] } }
  server.routes['POST /api/prompt'] = ({ body }) => ({
    ...server.enqueue(JSON.parse(body)),
    node_errors,
  })
  tracker.track({ id: 'job-2' })
  expect(kindsOf(await submit(), await submit())).toEqual(['skipped', 'skipped'])
})

it('a list that the server unwrapped is wrapped again, and links are not', () => {
  const inputs = `{"link":["1",0],"size":[1,2],"tag":["cat",3],"none":[],"seeds":[18446744073709551615],"kept":{"__value__":[1]}}`
  const prompt = parseJson(`{"1":{},"2":{"inputs":${inputs}},"3":{"inputs":{"loose":["7",0]}}}`)
  const before = stringifyJson(prompt)
  const sent = requestBehind({ id: 'a', prompt: [0, 'a', prompt, {}, ['2']] }).prompt
  expect(stringifyJson(sent[2].inputs)).toBe(
    '{"link":["1",0],"size":{"__value__":[1,2]},"tag":{"__value__":["cat",3]},"none":{"__value__":[]},"seeds":{"__value__":[18446744073709551615]},"kept":{"__value__":[1]}}',
  )
  expect(sent[3].inputs).toEqual({ loose: ['7', 0] })
  expect(stringifyJson(prompt)).toBe(before)
})

describe('two jobs that report the same file', () => {
  async function start() {
    const tracking = await startTracking()
    const { server, tracker } = tracking
    const submit = (seed, batch = 'one') => {
      const output = {
        1: { class_type: 'Make', inputs: { seed } },
        9: { class_type: 'Save', inputs: { images: ['1', 0] } },
      }
      return submitTo(tracking, { output }, { owner: 'A', batch: { id: batch, size: 2 } })
    }
    /** Heard a moment apart, as the order of jobs is told by the clock. */
    async function step(act) {
      act()
      await server.delivered()
      const now = Date.now()
      await eventually(() => expect(Date.now()).toBeGreaterThan(now))
    }
    async function run(outputs, ...jobs) {
      await step(() => jobs.forEach(({ id }) => server.begin(id)))
      await step(() => jobs.forEach(({ id }) => server.finish(id, outputs)))
      await tracker.recall(jobs.map(({ id }) => id))
    }
    return { ...tracking, submit, run }
  }

  it('both have the fault if they ran at once', async () => {
    const { submit, run, changes } = await start()
    const [a, b] = [await submit(1), await submit(2)]
    await run(COUNTED, a, b)
    expect(kindsOf(a, b)).toEqual(['collided', 'collided'])
    expect(a.faults[0]).toMatchObject({ executionId: '9', path: 'ComfyUI_00001_.png' })
    expect(changes.filter((change) => change.startsWith('fault'))).toHaveLength(2)
  })

  it.each([
    ['a fixed name', 'latest.png', 'two', ['overwritten', '']],
    ['a counter within a batch', 'ComfyUI_00001_.png', 'one', ['overwritten', '']],
    ['a counter that a deleted file set free', 'ComfyUI_00001_.png', 'two', ['', '']],
  ])('one after the other, with %s', async (_, name, batch, kinds) => {
    const { submit, run } = await start()
    const a = await submit(1)
    await run({ 9: picture(name) }, a)
    const b = await submit(2, batch)
    await run({ 9: picture(name) }, b)
    expect(kindsOf(a, b)).toEqual(kinds)
  })

  it('neither has it for a cached node, or a temporary preview', async () => {
    const { server, submit, run } = await start()
    const [a, b] = [await submit(1), await submit(2)]
    server.send('execution_cached', { prompt_id: b.id, nodes: ['9'] })
    await run({ ...COUNTED, 1: { images: [{ filename: 'p.png', type: 'temp' }] } }, a, b)
    expect(kindsOf(a, b)).toEqual(['', ''])
  })

  it.each([
    ['other inputs cannot have been cached', 2, ['collided', 'collided']],
    ['the same inputs may have been', 1, ['', '']],
  ])('in a history with no events, %s', async (_, seed, kinds) => {
    const { server, tracker, submit } = await start()
    const jobs = [await submit(1), await submit(seed)]
    for (const { id } of jobs) server.finish(id, COUNTED, { silently: true })
    await tracker.refresh()
    expect(jobs.map(({ status }) => status)).toEqual(['succeeded', 'succeeded'])
    expect(kindsOf(...jobs)).toEqual(kinds)
  })

  it("the times in a server's history tell whose file is left", async () => {
    const { server, tracker, submit } = await start()
    const jobs = [await submit(1), await submit(2)]
    for (const [index, { id }] of jobs.toReversed().entries()) {
      server.finish(id, { 9: picture('latest.png') }, { silently: true })
      server.history[id].status.messages = [
        ['execution_start', { timestamp: index * 10 }],
        ['execution_cached', { nodes: [] }],
        ['execution_success', { timestamp: index * 10 + 5 }],
      ]
    }
    await tracker.refresh()
    expect(kindsOf(...jobs)).toEqual(['', 'overwritten'])
  })
})
