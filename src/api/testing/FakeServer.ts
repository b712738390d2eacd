import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, vi } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { ComfyApi } from '../ComfyApi'
import { promptRequest } from '../prompts'
import { RunTracker } from '../RunTracker'

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 })

/** A binary frame: two words, then the parts. */
export function frame(type, argument, ...parts) {
  const header = Buffer.alloc(8)
  header.writeUInt32BE(type)
  header.writeUInt32BE(argument, 4)
  return Buffer.concat([header, ...parts.map((part) => Buffer.from(part))])
}

export function previewFrame(metadata, image = 'image') {
  const prefix = JSON.stringify(metadata)
  return frame(4, Buffer.byteLength(prefix), prefix, image)
}

/** A ComfyUI whose jobs do what the test tells them to. */
export class FakeServer {
  url = ''
  requests = []
  upgrades = []
  socketMessages = []
  /** Answers by `METHOD /path` that replace the usual ones. Each gives a Response or JSON, or writes to its second argument. */
  routes = {}
  queue = new Map()
  running = new Set()
  history = {}
  features = { max_upload_size: 2 ** 20, extension: { manager: { supports_v4: true } } }
  acceptsSockets = true
  /** The sockets that get messages. Clear it to make the server forget one that stays open. */
  listeners = new Set()
  private jobCount = 0
  private sockets = new WebSocketServer({ noServer: true })
  private http = createServer((request, response) => void this.serve(request, response))

  static async start() {
    const server = new FakeServer()
    server.http.on('upgrade', (request, stream, head) => server.upgrade(request, stream, head))
    await once(server.http.listen(0, '127.0.0.1'), 'listening')
    server.url = `http://127.0.0.1:${server.http.address().port}`
    onTestFinished(() => server.close())
    return server
  }

  close() {
    this.cut()
    this.http.close()
    this.http.closeAllConnections()
  }

  cut() {
    this.acceptsSockets = false
    this.listeners.clear()
    for (const socket of this.sockets.clients) socket.terminate()
  }

  count(route) {
    return this.requests.filter((request) => request.route === route).length
  }

  sendRaw(data) {
    for (const socket of this.listeners) socket.send(data)
  }

  send(type, data) {
    this.sendRaw(JSON.stringify({ type, data }))
  }

  /** Resolves once the clients have handled all that was sent. */
  async delivered() {
    const pongs = [...this.listeners].map(
      (socket) =>
        new Promise((resolve) => {
          const done = () => resolve(void socket.off('pong', done).off('close', done))
          socket.on('pong', done).on('close', done)
        }),
    )
    for (const socket of this.listeners) socket.ping()
    await Promise.all(pongs)
  }

  enqueue({ prompt = {}, extra_data = {}, client_id }) {
    const number = ++this.jobCount
    const id = `job-${number}`
    this.queue.set(id, [number, id, prompt, { ...extra_data, client_id }, []])
    this.sendStatus()
    return { prompt_id: id, number, node_errors: {} }
  }

  begin(id, node = '1') {
    this.running.add(id)
    this.send('execution_start', { prompt_id: id })
    this.send('executing', { prompt_id: id, node, display_node: node })
  }

  finish(id, outputs = {}, { silently = false } = {}) {
    const tell = (type, data) => silently || this.send(type, { prompt_id: id, ...data })
    for (const [node, output] of Object.entries(outputs)) tell('executed', { node, output })
    tell('execution_success', {})
    const status = { status_str: 'success', completed: true, messages: [] }
    this.history[id] = { prompt: this.queue.get(id), outputs, status, meta: {} }
    this.queue.delete(id)
    this.sendStatus()
    tell('executing', { node: null })
  }

  private get status() {
    return { exec_info: { queue_remaining: this.queue.size } }
  }

  private sendStatus() {
    this.send('status', { status: this.status })
  }

  private upgrade(request, stream, head) {
    this.upgrades.push(request)
    if (!this.acceptsSockets) return stream.destroy()
    this.sockets.handleUpgrade(request, stream, head, (socket) => {
      const send = (type, data) => socket.send(JSON.stringify({ type, data }))
      this.listeners.add(socket)
      socket.on('close', () => this.listeners.delete(socket))
      socket.on('message', (message) => {
        this.socketMessages.push(JSON.parse(String(message)))
        send('feature_flags', this.features)
      })
      send('status', { status: this.status, sid: 'any' })
    })
  }

  private async serve(incoming, outgoing) {
    const { method, url, headers } = incoming
    const body = Buffer.concat(await incoming.toArray().catch(() => [])).toString()
    const request = { route: `${method} ${url.split('?')[0]}`, url, headers, body }
    this.requests.push(request)
    const answer = await (this.routes[request.route]?.(request, outgoing) ?? this.answer(request))
    if (outgoing.headersSent) return
    const response = answer instanceof Response ? answer : Response.json(answer)
    const bytes = Buffer.from(await response.arrayBuffer())
    outgoing.statusCode = response.status
    outgoing.setHeaders(response.headers).end(bytes)
  }

  private answer({ route, body }) {
    const listed = (running) =>
      [...this.queue.values()].filter(([, id]) => this.running.has(id) === running)
    if (route === 'POST /api/prompt') return this.enqueue(JSON.parse(body))
    if (route === 'GET /api/prompt') return this.status
    if (route === 'GET /api/queue') {
      return { queue_running: listed(true), queue_pending: listed(false) }
    }
    if (route === 'POST /api/queue') {
      for (const id of JSON.parse(body).delete) if (!this.running.has(id)) this.queue.delete(id)
      this.sendStatus()
    }
    if (route.startsWith('GET /api/history/')) {
      const id = route.split('/').pop()
      return { [id]: this.history[id] }
    }
    return {}
  }
}

export function createApi(server, options = {}) {
  const api = new ComfyApi({ baseUrl: server.url, WebSocket, clientId: 'window', ...options })
  onTestFinished(() => api.close())
  return api
}

export async function connect(api) {
  api.init()
  await eventually(() =>
    expect(api.serverSupportsFeature('extension.manager.supports_v4')).toBe(true),
  )
}

/** Queues a prompt with no outbox, and resolves to its job. */
export async function submitTo(
  { api, tracker },
  compiled,
  { owner, batch, number = 0, ...options } = {},
) {
  const request = promptRequest(api.clientId, number, compiled, options)
  request.extra_data.weft = { owner, batch }
  return tracker.jobs.get((await api.submitPrompt(request)).prompt_id)
}

/** A server, and a tracker that has connected to it. */
export async function startTracking(options = {}) {
  const server = await FakeServer.start()
  const api = createApi(server)
  const tracker = new RunTracker(api, options)
  onTestFinished(() => tracker.dispose())
  await connect(api)
  await tracker.refresh()
  const changes = []
  tracker.changes.on(({ kind, job, executionId }) =>
    changes.push([kind, job?.owner, executionId].filter(Boolean).join(' ')),
  )
  const submit = (owner = 'A') => {
    const output = { 1: { class_type: 'Make', inputs: {} }, 9: { class_type: 'Save', inputs: {} } }
    return submitTo({ api, tracker }, { output, workflow: { id: `file-${owner}` } }, { owner })
  }
  return { server, api, tracker, changes, submit }
}

export const picture = (name) => ({ images: [{ filename: name, subfolder: '', type: 'output' }] })
