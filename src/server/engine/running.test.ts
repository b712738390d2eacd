import { once } from 'node:events'
import fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { node, openSocket, pixelsOf, png, startEngine } from '../testing/harness'

const empty = (side, color = 0, batch_size = 1) =>
  node('EmptyImage', { width: side, height: side, batch_size, color })
const text = (value) => node('PrimitiveStringMultiline', { value })
const shown = (id) => node('PreviewAny', { source: [id, 0] })
const blur = (side) => ({
  picture: empty(side),
  blur: node('ImageBlur', { image: ['picture', 0], blur_radius: 31, sigma: 1 }),
  out: shown('blur'),
})

/** Starts a job that takes far longer than any test, and waits until it is at work. */
async function startEndless(engine) {
  const prompt = { 0: empty(512), out: shown('200') }
  for (let id = 1; id <= 200; id++) {
    prompt[id] = node('ImageBlur', { image: [`${id - 1}`, 0], blur_radius: 31, sigma: 1 })
  }
  const { prompt_id } = await engine.submit(prompt)
  await engine.client.until(({ type }) => type === 'progress')
  return prompt_id
}

describe('a job', () => {
  test('saves a PNG with its pixels, and its prompt and workflow to the last digit', async () => {
    const engine = await startEngine()
    const prompt = JSON.stringify({
      1: empty(8, 0x336699),
      2: node('ImageInvert', { image: ['1', 0] }),
      3: node('SaveImage', { images: ['2', 0], filename_prefix: 'trip/%width%px' }),
      4: node('PrimitiveInt', { value: 'SEED' }),
      5: shown('4'),
    }).replace('"SEED"', '9007199254740993')
    const extra =
      '{"api_key_comfy_org":"secret","extra_pnginfo":{"workflow":{"title":"猫","seed":18446744073709551615}}}'
    const answer = await engine.post('prompt', `{"prompt":${prompt},"extra_data":${extra}}`)
    const { outputs } = await engine.finished((await answer.json()).prompt_id)

    expect(outputs).toEqual({
      3: { images: [{ filename: '8px_00001_.png', subfolder: 'trip', type: 'output' }] },
      5: { text: ['9007199254740993'] },
    })
    const file = await engine.view(outputs[3].images[0])
    expect((await pixelsOf(file)).at(3, 3)).toEqual([0xcc, 0x99, 0x66])
    expect(file.toString('latin1')).toContain(`tEXtprompt\0${prompt}`)
    expect(file.toString('latin1')).toContain(
      'tEXtworkflow\0{"title":"\\u732b","seed":18446744073709551615}',
    )
    const history = await (await engine.get('history')).text()
    expect(history).toContain('18446744073709551615')
    expect(history).not.toContain('secret')
  })

  test('numbers its files after those that are there', async () => {
    const engine = await startEngine()
    fs.writeFileSync(join(engine.data, 'output/cat_00041_.png'), 'old')
    const { outputs } = await engine.run({
      1: empty(2, 0, 2),
      2: node('SaveImage', { images: ['1', 0], filename_prefix: 'cat' }),
    })
    expect(outputs[2].images.map((file) => file.filename)).toEqual([
      'cat_00042_.png',
      'cat_00043_.png',
    ])
  })

  test('runs only what changed, be it a value or a file', async () => {
    const engine = await startEngine()
    const prompt = (rotation) => ({
      1: node('LoadImage', { image: 'example.png' }),
      2: node('ImageRotate', { image: ['1', 0], rotation }),
      3: node('PreviewImage', { images: ['2', 0] }),
    })
    expect((await engine.run(prompt('none'))).ran).toEqual(['1', '2', '3'])
    expect((await engine.run(prompt('none'))).ran).toEqual([])
    expect((await engine.run(prompt('90 degrees'))).ran).toEqual(['2', '3'])
    await engine.upload('example.png', await png(4, 4, 'red'), { overwrite: 'true' })
    expect((await engine.run(prompt('none'))).ran).toEqual(['1', '2', '3'])
    await engine.post('free', { free_memory: true })
    expect((await engine.run(prompt('none'))).ran).toEqual(['1', '2', '3'])
  })

  test('leaves the other branch of a switch alone', async () => {
    const engine = await startEngine()
    const { ran, outputs } = await engine.run({
      no: text('no'),
      yes: text('yes'),
      pick: node('ComfySwitchNode', { switch: true, on_false: ['no', 0], on_true: ['yes', 0] }),
      out: shown('pick'),
    })
    expect(ran).toEqual(['yes', 'pick', 'out'])
    expect(outputs.out.text).toEqual(['yes'])
  })

  test('may be a chain of thousands of nodes', async () => {
    const engine = await startEngine()
    const prompt = { 0: text('end to end') }
    for (let id = 1; id <= 5000; id++) {
      prompt[id] = node('StringConcatenate', {
        string_a: [`${id - 1}`, 0],
        string_b: '',
        delimiter: '',
      })
    }
    const { outputs, all } = await engine.run({ ...prompt, out: shown('5000') })
    expect(outputs.out.text).toEqual(['end to end'])
    expect(all('progress_state').at(-1).nodes.out.state).toBe('finished')
  })

  test.for([
    ['a picture too large to hold', empty(16384), 'cannot hold 16384 × 16384'],
    ['a batch too large to hold', empty(512, 0, 4096), '4096 pictures of 512 × 512'],
    [
      'a linked value out of range',
      { ...empty(1), inputs: { ...empty(1).inputs, width: ['minus', 0] } },
      'width: Value -1 smaller',
    ],
    [
      'text in place of a picture',
      node('ImageInvert', { image: ['pick', 0] }),
      'image: Value is not an image',
    ],
    [
      'a file that is no picture',
      node('LoadImage', { image: 'notes.png' }),
      'Cannot load "notes.png"',
    ],
    [
      'saving outside the folder',
      node('SaveImage', { images: ['small', 0], filename_prefix: '../x' }),
      'outside the output folder',
    ],
  ])('fails at the node at fault for %s, and the next job runs', async ([, faulty, message]) => {
    const engine = await startEngine()
    await engine.upload('notes.png', 'not a picture')
    const { all, status } = await engine.run({
      small: empty(1),
      minus: node('PrimitiveInt', { value: -1 }),
      pick: node('ComfySwitchNode', { switch: true, on_false: 'a', on_true: 'b' }),
      faulty,
      out: shown('faulty'),
    })
    expect(all('execution_error')).toMatchObject([
      { node_id: 'faulty', exception_message: expect.stringContaining(message) },
    ])
    expect(status).toMatchObject({ status_str: 'error', completed: false })
    expect((await engine.run({ 1: text('fine'), 2: shown('1') })).status.completed).toBe(true)
    const [failure, success] = (await engine.json('internal/logs/raw')).entries
    expect(failure.m).toMatch(new RegExp(`failed after [\\d.]+ s. ${faulty.class_type}: `))
    expect(failure.m).toContain(message)
    expect(success.m).toMatch(/completed after [\d.]+ s\n$/)
  })
})

describe('heavy work', () => {
  const previewsOf = ({ client }) =>
    client.messages.filter(({ type }) => type === 'binary').map(({ data }) => data)
  const withPreviews = { extra_data: { preview_method: 'auto' } }

  test('reports each step, and sends no previews unasked', async () => {
    const engine = await startEngine()
    const steps = (await engine.run(blur(300))).all('progress')
    expect(steps).toMatchObject([1, 2, 3, 4].map((value) => ({ node: 'blur', value, max: 4 })))
    expect(previewsOf(engine)).toEqual([])
  })

  test('sends plain previews to a client that says nothing of itself', async () => {
    const engine = await startEngine()
    await engine.run(blur(300), withPreviews)
    const [preview] = previewsOf(engine)
    expect([preview.readUInt32BE(0), preview.readUInt32BE(4)]).toEqual([1, 1])
    expect(await pixelsOf(preview.subarray(8))).toMatchObject({ width: 300, height: 300 })
  })

  test('names the node and job in previews for a client that wants it', async () => {
    const engine = await startEngine(undefined, { flags: { supports_preview_metadata: true } })
    const { id } = await engine.run(blur(300), withPreviews)
    const [preview] = previewsOf(engine)
    const end = 8 + preview.readUInt32BE(4)
    expect(preview.readUInt32BE(0)).toBe(4)
    expect(JSON.parse(preview.subarray(8, end))).toMatchObject({ node_id: 'blur', prompt_id: id })
    expect(await pixelsOf(preview.subarray(end))).toMatchObject({ width: 300, height: 300 })
  })

  test('stops when its own job is interrupted, and not for another', async () => {
    const engine = await startEngine()
    const id = await startEndless(engine)
    await engine.post('interrupt', { prompt_id: 'another' })
    engine.client.messages.length = 0
    await engine.client.until(({ type }) => type === 'progress')
    await engine.post('interrupt')
    expect((await engine.finished(id)).all('execution_interrupted')).toMatchObject([
      { node_type: 'ImageBlur' },
    ])
    expect(await engine.json(`jobs/${id}`)).toMatchObject({ status: 'cancelled' })
  })
})

describe('the queue', () => {
  test('keeps order, lets a job jump it, drops jobs, and leaves a history', async () => {
    const engine = await startEngine()
    const slow = await startEndless(engine)
    const add = (prompt_id, more) =>
      engine.submit({ 1: text(prompt_id), 2: shown('1') }, { prompt_id, ...more })
    for (const id of ['dropped', 'cancelled', 'last']) await add(id)
    await add('first', { front: true })
    await engine.post('queue', { delete: ['dropped'] })
    expect(await (await engine.post('jobs/cancelled/cancel')).json()).toEqual({ cancelled: true })

    const { queue_running, queue_pending } = await engine.json('queue')
    expect([...queue_running, ...queue_pending].map(([number, id]) => [number, id])).toEqual([
      [0, slow],
      [-4, 'first'],
      [3, 'last'],
    ])
    expect(await engine.json('prompt')).toEqual({ exec_info: { queue_remaining: 3 } })
    expect((await engine.json('jobs?status=pending')).jobs).toHaveLength(2)

    await engine.post('jobs/cancel', { job_ids: [slow] })
    await engine.finished('last')
    expect(Object.keys(await engine.json('history'))).toEqual([slow, 'first', 'last'])
    expect(Object.keys(await engine.json('history?max_items=1'))).toEqual(['last'])
    expect(await engine.json('jobs?limit=1&offset=2')).toMatchObject({
      jobs: [{ id: slow }],
      pagination: { total: 3, has_more: false },
    })
    await engine.post('history', { delete: ['first'] })
    expect(await engine.json('history/first')).toEqual({})
    expect((await engine.get('jobs/first')).status).toBe(404)
    expect((await engine.get('jobs?status=asleep')).status).toBe(400)
  })
})

describe('sockets', () => {
  test("a job's events go to the newest socket of its client, even if an older one closes", async () => {
    const engine = await startEngine()
    const stranger = await openSocket(engine.url, 'ws')
    const id = await startEndless(engine)
    const newer = await openSocket(engine.url, 'ws?clientId=test')
    engine.client.socket.close()
    await once(engine.client.socket, 'close')
    await engine.post('interrupt')

    await newer.until(({ type, data }) => type === 'execution_interrupted' && data.prompt_id === id)
    expect(newer.messages[1]).toEqual({ type: 'executing', data: { node: expect.any(String) } })
    await stranger.until(({ data }) => !data.sid && data.status?.exec_info.queue_remaining === 0)
    expect(stranger.messages.filter(({ type }) => type !== 'status')).toEqual([])
  })

  test('a message that is not JSON is passed over', async () => {
    const { client } = await startEngine()
    client.socket.send('{')
    client.socket.send('{"type":"feature_flags","data":{}}')
    const { data } = await client.until(({ type }) => type === 'feature_flags')
    expect(data.supports_preview_metadata).toBe(true)
  })
})
