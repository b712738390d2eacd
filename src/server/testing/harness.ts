import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import sharp from 'sharp'
import { onTestFinished } from 'vitest'
import { WebSocket } from 'ws'
import { createEngine } from '../engine/engine'
import { startServer } from '../server'

export function temporaryFolder(files = {}) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'weft-test-'))
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(join(folder, name, '..'), { recursive: true })
    fs.writeFileSync(join(folder, name), content)
  }
  return folder
}

/** A server on a free port, for the length of the test. */
export async function serve(backend, root = temporaryFolder(), options = {}) {
  const server = await startServer({ host: '127.0.0.1', port: 0, root, backend, ...options })
  onTestFinished(server.close)
  return server.url
}

/** Unlike `fetch`, this sends the path and the headers just as they are given. */
export async function rawRequest(url, path, { body, ...options } = {}) {
  const request = http.request(url, { path, agent: false, ...options })
  request.end(body)
  const [response] = await once(request, 'response')
  const text = Buffer.concat(await response.toArray()).toString()
  return { status: response.statusCode, headers: response.headers, text }
}

/** A socket that keeps what it receives. A binary message is `{ type: 'binary', data }`. */
export async function openSocket(url, path, options) {
  const socket = new WebSocket(url.replace('http', 'ws') + path, options)
  const messages = []
  socket.on('message', (data, isBinary) =>
    messages.push(isBinary ? { type: 'binary', data } : JSON.parse(data)),
  )
  await once(socket, 'open')
  onTestFinished(() => socket.terminate())
  return {
    socket,
    messages,
    async until(matches) {
      while (!messages.some(matches)) await once(socket, 'message')
      return messages.find(matches)
    },
  }
}

export const node = (class_type, inputs = {}) => ({ class_type, inputs })

export const png = (width, height, background) =>
  sharp({ create: { width, height, channels: background.alpha === undefined ? 3 : 4, background } })
    .png()
    .toBuffer()

export async function pixelsOf(file) {
  const { data, info } = await sharp(file).raw().toBuffer({ resolveWithObject: true })
  const { width, height, channels } = info
  const at = (x, y) => [...data.subarray((y * width + x) * channels).subarray(0, channels)]
  return { data, width, height, channels, at }
}

/**
 * The engine on a folder of its own, and a client of it. Unless `files` says otherwise, a tiny
 * picture stands in the sample's place, which spares each test the drawing of it.
 */
export async function startEngine(files, { clientId = 'test', flags } = {}) {
  const tiny = await png(4, 4, { r: 10, g: 20, b: 30 })
  const data = temporaryFolder(files ?? { 'input/example.png': tiny })
  const url = await serve(await createEngine(data))
  const client = await openSocket(url, `ws?clientId=${clientId}`)
  if (flags) {
    client.socket.send(JSON.stringify({ type: 'feature_flags', data: flags }))
    await client.until(({ type }) => type === 'feature_flags')
  }

  const get = (path, options) => fetch(`${url}api/${path}`, options)
  const json = async (path) => (await get(path)).json()
  const post = (path, body) =>
    get(path, { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) })
  const submit = async (prompt, more) =>
    (await post('prompt', { client_id: clientId, prompt, ...more })).json()
  const view = async (file) =>
    Buffer.from(await (await get(`view?${new URLSearchParams(file)}`)).arrayBuffer())

  async function finished(id) {
    await client.until(({ data }) => data.node === null && data.prompt_id === id)
    const events = client.messages.filter(({ data }) => data.prompt_id === id)
    const all = (type) => events.filter((event) => event.type === type).map(({ data }) => data)
    const ran = all('executing').flatMap((data) => data.node ?? [])
    return { ...(await json(`history/${id}`))[id], id, all, ran }
  }

  async function run(prompt, more) {
    const answer = await submit(prompt, more)
    if (answer.error) throw new Error(JSON.stringify(answer))
    return finished(answer.prompt_id)
  }

  function upload(name, bytes, fields = {}, route = 'upload/image') {
    const body = new FormData()
    body.set('image', new File([bytes], name))
    for (const [key, value] of Object.entries(fields)) body.set(key, value)
    return get(route, { method: 'POST', body })
  }

  return { url, data, client, get, json, post, submit, finished, run, upload, view }
}
