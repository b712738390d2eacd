import { describe, expect, test } from 'vitest'
import { node, png, startEngine } from '@/server/testing/harness'
import { hasShared, readShared } from './shared'

const FLAGS = { supports_preview_metadata: true }
const TIMES = /^(timestamp|modified|created|\w+_time)$/
const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g

const recording = (name) =>
  readShared('backend/runs', `${name}.jsonl`)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))

/** With what differs from run to run made equal: ids, times, places in the queue, preview names. */
function steady(value) {
  const text = JSON.stringify(value)
    .replace(UUID, 'ID')
    .replace(/\w+_temp_\w+\.png/g, 'TEMP')
    .replace(/\[\d+,"ID"/g, '[0,"ID"')
  return JSON.parse(text, (key, member) =>
    TIMES.test(key) || key === 'number' || key === 'priority' ? typeof member : member,
  )
}

const typeOf = (value) => (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value)
const shapeOf = (object) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, typeOf(value)]))

/** The recorded messages from the first one that a job causes. */
const jobMessages = (lines) =>
  lines
    .flatMap(
      ({ event, binary }) =>
        event ?? (binary ? { type: 'binary', data: Buffer.from(binary, 'base64') } : []),
    )
    .slice(2)

async function replay(engine, { http, request, headers }, id) {
  const [method, path] = http.replace(UUID, id).split(' ')
  const body = request === undefined ? undefined : JSON.stringify(request)
  const answer = await fetch(new URL(path, engine.url), { method, headers, body })
  const text = await answer.text()
  const isJson = answer.headers.get('content-type')?.includes('json')
  return { status: answer.status, response: isJson ? JSON.parse(text) : text }
}

const empty = node('EmptyImage', { width: 2048, height: 2048, batch_size: 1, color: 0 })
const slowPrompt = {
  1: empty,
  2: node('ImageBlur', { image: ['1', 0], blur_radius: 31, sigma: 1 }),
  3: node('PreviewImage', { images: ['2', 0] }),
}

describe.skipIf(!hasShared)('the engine behaves as ComfyUI was recorded to', () => {
  test('a partial run with subgraph ids and text: every message, history and job', async () => {
    const lines = recording('subgraph-text-partial')
    const [submission, ...lookups] = lines.filter(({ http }) => http)
    const engine = await startEngine(undefined, { clientId: 'subgraph-text-partial', flags: FLAGS })

    const { response } = await replay(engine, submission)
    expect(steady(response)).toEqual(steady(submission.response))
    await engine.finished(response.prompt_id)
    expect(steady(engine.client.messages.slice(2))).toEqual(steady(jobMessages(lines)))
    for (const lookup of lookups) {
      const answer = await replay(engine, lookup, response.prompt_id)
      expect(steady(answer.response)).toEqual(steady(lookup.response))
    }
  })

  test('rejected prompts, and one that is half accepted', async () => {
    const lines = recording('rejected')
    // The first needs a sampler and a checkpoint.
    const [, unknown, ...others] = lines.filter(({ http }) => http)
    const engine = await startEngine(undefined, { clientId: 'rejected', flags: FLAGS })

    expect(await replay(engine, unknown)).toEqual({
      status: unknown.status,
      response: {
        error: { ...unknown.response.error, message: expect.stringContaining('NoSuchNode') },
        node_errors: {},
      },
    })
    for (const line of others) {
      const { status, response } = line
      expect(steady(await replay(engine, line))).toEqual(steady({ status, response }))
    }
    await engine.client.until(({ data }) => data.node === null)
    expect(steady(engine.client.messages.slice(2))).toEqual(steady(jobMessages(lines)))
  })

  test('a run that is wholly cached', async () => {
    const engine = await startEngine()
    const prompt = {
      1: node('LoadImage', { image: 'example.png' }),
      9: node('SaveImage', { images: ['1', 0], filename_prefix: 'ComfyUI' }),
    }
    await engine.run(prompt)
    engine.client.messages.length = 0
    await engine.run(prompt)

    const expected = jobMessages(recording('sample-cached'))
    expected.find(({ type }) => type === 'execution_cached').data.nodes = ['1', '9']
    expect(steady(engine.client.messages)).toEqual(steady(expected))
  })

  test('a node that fails', async () => {
    const engine = await startEngine(undefined, { flags: FLAGS })
    const { id } = await engine.run({
      1: node('ImageToMask', { image: ['2', 0], channel: 'alpha' }),
      2: node('LoadImage', { image: 'example.png' }),
      3: node('PreviewAny', { source: ['1', 0] }),
    })

    const lines = recording('node-fails')
    const outline = (messages) => messages.map(({ type, data }) => [type, shapeOf(data)])
    expect(outline(engine.client.messages.slice(2))).toEqual(outline(jobMessages(lines)))
    expect(shapeOf(await engine.json(`jobs/${id}`))).toEqual(shapeOf(lines.at(-1).response))
  })

  test('a run with previews that is interrupted', async () => {
    const engine = await startEngine(undefined, { flags: FLAGS })
    const { prompt_id } = await engine.submit(slowPrompt, {
      extra_data: { preview_method: 'auto' },
    })
    await engine.client.until(({ type }) => type === 'progress')
    await engine.post('interrupt', { prompt_id })
    await engine.finished(prompt_id)

    const outline = (messages) => {
      const step = messages.findIndex(({ type }) => type === 'progress')
      return [...messages.slice(step - 2, step + 1), ...messages.slice(-3)].map(
        ({ type, data }) => {
          if (type !== 'binary') return [type, shapeOf(data)]
          const metadata = data.subarray(8, 8 + data.readUInt32BE(4))
          return [data.readUInt32BE(0), shapeOf(JSON.parse(metadata))]
        },
      )
    }
    expect(outline(engine.client.messages)).toEqual(outline(jobMessages(recording('interrupt'))))
  })

  test('uploads, user data and settings', async () => {
    const engine = await startEngine()
    const [red, blue] = await Promise.all([png(8, 8, 'red'), png(8, 8, 'blue')])
    const uploads = [red, red, blue, await png(8, 8, { r: 0, g: 0, b: 0, alpha: 0.5 })]
    // The listing of outputs depends on the runs that came before the recording.
    const lines = recording('files').filter(({ http }) => http && !http.includes('/internal/'))

    for (const line of lines) {
      const route = /upload\/\w+/.exec(line.http)?.[0]
      if (route) {
        const { image, ...fields } = line.request
        const answer = await engine.upload(
          /<file (.*)>/.exec(image)[1],
          uploads.shift(),
          fields,
          route,
        )
        expect(await answer.json()).toEqual(line.response)
        continue
      }
      const { status, response } = await replay(engine, line)
      expect(status, line.http).toBe(line.status)
      // The recording holds no pictures, and has JSON's null as text. Our refusals say more.
      if (line.response === null || line.response === '') continue
      expect(steady(response ?? 'null'), line.http).toEqual(steady(line.response))
    }
  })
})
