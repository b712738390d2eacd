/**
 * A real HTTP and WebSocket server that replays a recording of `../shared/backend/runs`.
 *
 * @example
 * const server = await startReplayServer({ recording: 'sample', staticDir: 'dist' })
 * // The client connects to server.url and queues a prompt.
 * await server.playUntil(({ type, data }) => type === 'progress' && data.value === 3)
 * await server.playToEnd()
 * await server.close()
 */
import { EventEmitter, once } from 'node:events'
import { existsSync } from 'node:fs'
import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { createAdaptorServer } from '@hono/node-server'
import { serveStatic } from '@hono/node-server/serve-static'
import { Hono, type Context } from 'hono'
import sharp from 'sharp'
import { WebSocketServer, type WebSocket } from 'ws'
import { readShared, sharedPath } from './shared'

type Fields = Record<string, unknown>

/** A socket message. A binary one has the type `binary`, and its kind (1, 3 or 4) as `data.kind`. */
export interface PlayedMessage {
  type: string
  data: Fields
}

export interface ReceivedRequest {
  method: string
  /** Without the query, such as `/api/prompt`. */
  path: string
  query: Record<string, string>
  /** Parsed if it is JSON. A form is an object of its fields. */
  body: unknown
}

export interface RecordedPrompt {
  request: { prompt: Record<string, Fields>; front?: boolean; partial_execution_targets?: string[] }
  status: number
  response: { prompt_id?: string; number?: number } & Fields
}

export interface ReplayOptions {
  /** A file of `backend/runs`, without its extension. */
  recording: string
  staticDir?: string
  settings?: Fields
}

interface Line {
  event?: PlayedMessage
  binary?: string
  http?: string
  request?: unknown
  status?: number
  response?: unknown
}

/** What `/api/view` answers for any file. */
export const VIEW_IMAGE = { width: 64, height: 48, color: { r: 30, g: 160, b: 90 } }

const LOGGED_IN_HISTORY = /^execution_/
const json = (value: unknown, status = 200): Response => Response.json(value, { status })

/** The server's queue and history at the point that the replay has reached. */
class ReplayedJobs {
  readonly queue = new Map<string, unknown[]>()
  readonly history: Record<string, Fields> = {}
  private readonly started = new Set<string>()
  private readonly recordedHistory: Record<string, Fields> = {}
  /** The distributed server, known by its history, lists running jobs as pending. */
  readonly distributed: boolean
  /** The node that a socket is told of when it connects. */
  executing?: unknown

  constructor(private readonly lines: Line[]) {
    for (const { http, response } of lines) {
      if (http?.startsWith('GET /api/history')) Object.assign(this.recordedHistory, response)
    }
    this.distributed = Object.values(this.recordedHistory).some((entry) => !entry.meta)
  }

  get status(): Fields {
    return { exec_info: { queue_remaining: this.queue.size } }
  }

  get listing(): Fields {
    const runs = (id: string): boolean => this.started.has(id) && !this.distributed
    const list = (running: boolean): unknown[] =>
      [...this.queue].filter(([id]) => runs(id) === running).map(([, entry]) => entry)
    return { queue_running: list(true), queue_pending: list(false) }
  }

  accept({ prompt_id, number }: RecordedPrompt['response'], body: Fields): void {
    if (!prompt_id) return
    const extraData = { ...(body.extra_data as Fields), client_id: body.client_id }
    const targets = body.partial_execution_targets ?? []
    this.queue.set(prompt_id, [number, prompt_id, body.prompt, extraData, targets])
  }

  /** The jobs that the recorded server ran are the ones that it did not delete. */
  canDelete(id: string): boolean {
    return this.eventsOf(id).length === 0
  }

  follow({ type, data }: PlayedMessage): void {
    const id = String(data.prompt_id)
    if (type === 'execution_start') this.started.add(id)
    if (type !== 'executing') return
    if (!this.distributed) this.executing = data.node
    if (data.node !== null) return
    const entry = this.recordedHistory[id] ?? this.entryFromEvents(id)
    this.history[id] = { ...entry, prompt: this.queue.get(id) }
    this.queue.delete(id)
  }

  private eventsOf(id: string): PlayedMessage[] {
    return this.lines.flatMap(({ event }) => (event?.data.prompt_id === id ? [event] : []))
  }

  /** For a job whose history was not asked for while recording. */
  private entryFromEvents(id: string): Fields {
    const events = this.eventsOf(id)
    const executed = events.filter(({ type }) => type === 'executed')
    const completed = events.some(({ type }) => type === 'execution_success')
    const messages = events
      .filter(({ type }) => LOGGED_IN_HISTORY.test(type))
      .map(({ type, data }) => [type, data])
    return {
      outputs: Object.fromEntries(executed.map(({ data }) => [data.node, data.output])),
      status: { status_str: completed ? 'success' : 'error', completed, messages },
      meta: {},
    }
  }
}

export class ReplayServer {
  url = ''
  /** Every HTTP request but those for static files, in order. */
  readonly requests: ReceivedRequest[] = []
  /** The recorded submissions. The client's nth gets the nth of these replies, whatever it sends. */
  readonly prompts: RecordedPrompt[]
  private readonly lines: Line[]
  private readonly jobs: ReplayedJobs
  private readonly settings: Fields
  private readonly http: Server
  private readonly sockets = new WebSocketServer({ noServer: true })
  private readonly activity = new EventEmitter()
  private readonly answered = new Set<Line>()
  private readonly awaitedPosts = new Map<string, number>()
  private position = 0
  private refusingSockets = false

  constructor({ recording, staticDir, settings }: ReplayOptions) {
    const text = readShared('backend/runs', `${recording}.jsonl`).trim()
    this.lines = text.split('\n').map((line) => JSON.parse(line) as Line)
    this.prompts = this.lines.filter(({ http }) => http === 'POST /api/prompt') as RecordedPrompt[]
    this.jobs = new ReplayedJobs(this.lines)
    this.settings = { ...settings }

    const app = new Hono()
    if (staticDir) app.get('*', serveStatic({ root: staticDir }))
    app.all('*', async (context) => {
      const request = await readRequest(context)
      this.requests.push(request)
      const response = await this.answer(request)
      this.activity.emit('change')
      return response
    })
    this.http = createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false }) as Server
    this.http.on('upgrade', (request, stream, head) => {
      if (this.refusingSockets) return void stream.destroy()
      const clientId = new URL(request.url!, this.url).searchParams.get('clientId')
      this.sockets.handleUpgrade(request, stream, head, (socket) => this.greet(socket, clientId))
    })
  }

  async listen(): Promise<void> {
    await once(this.http.listen(0, '127.0.0.1'), 'listening')
    this.url = `http://127.0.0.1:${(this.http.address() as AddressInfo).port}/`
  }

  /** The bodies of the POST requests to a path. */
  posted(path: string): unknown[] {
    const posts = this.requests.filter((each) => each.method === 'POST' && each.path === path)
    return posts.map(({ body }) => body)
  }

  /**
   * Sends messages up to and including the first that `isLast` accepts. Where the recorded client
   * queued, interrupted or deleted a job, it waits for this client to do the same.
   */
  async playUntil(isLast: (message: PlayedMessage) => boolean): Promise<void> {
    if (!(await this.play(isLast))) throw new Error('The recording has no such message left.')
  }

  async playToEnd(): Promise<void> {
    await this.play(() => false)
  }

  /** Cuts every socket and refuses new ones. Messages that are played meanwhile are lost. */
  disconnect(): void {
    this.refusingSockets = true
    for (const socket of this.sockets.clients) socket.terminate()
  }

  acceptSockets(): void {
    this.refusingSockets = false
  }

  async close(): Promise<void> {
    this.disconnect()
    const closed = once(this.http.close(), 'close')
    this.http.closeAllConnections()
    await closed
  }

  private async play(isLast: (message: PlayedMessage) => boolean): Promise<boolean> {
    let found = false
    while (!found && this.position < this.lines.length) {
      const line = this.lines[this.position++]
      if (this.changesTheRun(line)) await this.waitForPost(line.http!.slice('POST '.length))
      const frame = line.binary ? Buffer.from(line.binary, 'base64') : undefined
      const message = frame ? { type: 'binary', data: { kind: frame.readUInt32BE(0) } } : line.event
      // Each socket gets a greeting of its own.
      if (!message || message.type === 'feature_flags' || 'sid' in message.data) continue
      await this.waitFor(() => this.refusingSockets || this.openSockets().length > 0)
      this.jobs.follow(message)
      for (const socket of this.openSockets()) socket.send(frame ?? JSON.stringify(message))
      found = isLast(message)
    }
    await Promise.all(this.openSockets().map(delivered))
    return found
  }

  /** The distributed server ignored the requests to stop, so nothing waits for those. */
  private changesTheRun({ http }: Line): boolean {
    if (http === 'POST /api/prompt') return true
    return !this.jobs.distributed && (http === 'POST /api/interrupt' || http === 'POST /api/queue')
  }

  private waitForPost(path: string): Promise<void> {
    const count = (this.awaitedPosts.get(path) ?? 0) + 1
    this.awaitedPosts.set(path, count)
    return this.waitFor(() => this.posted(path).length >= count)
  }

  private async waitFor(condition: () => boolean): Promise<void> {
    while (!condition()) await once(this.activity, 'change')
  }

  private openSockets(): WebSocket[] {
    return [...this.sockets.clients].filter((socket) => socket.readyState === socket.OPEN)
  }

  private greet(socket: WebSocket, sid: string | null): void {
    const send = (type: string, data: unknown): void => socket.send(JSON.stringify({ type, data }))
    send('status', { status: this.jobs.status, sid })
    if (this.jobs.executing) send('executing', { node: this.jobs.executing })
    const flags = this.lines.find(({ event }) => event?.type === 'feature_flags')?.event
    if (flags) socket.once('message', () => send(flags.type, flags.data))
    socket.on('error', () => socket.terminate())
    this.activity.emit('change')
  }

  private async answer(request: ReceivedRequest): Promise<Response> {
    const route = request.path.replace(/^\/(api\/)?/, '')
    const answer =
      request.method === 'GET' ? await this.read(route, request) : this.write(route, request)
    return answer ?? this.recordedAnswer(request) ?? standardAnswer(route, request)
  }

  private async read(route: string, { query }: ReceivedRequest): Promise<Response | undefined> {
    const { history, distributed } = this.jobs
    if (route === 'settings') return json(this.settings)
    if (route === 'prompt') return json(this.jobs.status)
    if (route === 'queue') return json(this.jobs.listing)
    if (route === 'view') return viewImage()
    if (route === 'history') {
      const entries = Object.entries(history)
      return json(Object.fromEntries(entries.slice(-Number(query.max_items ?? entries.length))))
    }
    if (!route.startsWith('history/')) return undefined
    const id = route.slice('history/'.length)
    if (id in history) return json({ [id]: history[id] })
    return json(distributed ? history : {})
  }

  private write(route: string, { body }: ReceivedRequest): Response | undefined {
    if (route === 'prompt') {
      const recorded = this.prompts[this.posted('/api/prompt').length - 1]
      if (!recorded) return new Response('The recording has no more prompts.', { status: 500 })
      this.jobs.accept(recorded.response, body as Fields)
      return json(recorded.response, recorded.status)
    }
    if (route === 'queue') {
      const ids = (body as { delete?: string[] }).delete ?? [...this.jobs.queue.keys()]
      for (const id of ids) if (this.jobs.canDelete(id)) this.jobs.queue.delete(id)
    } else if (route === 'settings') Object.assign(this.settings, body)
    else if (route.startsWith('settings/')) {
      this.settings[decodeURIComponent(route.slice('settings/'.length))] = body
    } else if (route !== 'interrupt') return undefined
    return new Response()
  }

  /** The next answer that the recording has for this method and path. */
  private recordedAnswer({ method, path }: ReceivedRequest): Response | undefined {
    const line = this.lines.find(
      (each) => each.http?.split('?')[0] === `${method} ${path}` && !this.answered.has(each),
    )
    if (!line) return undefined
    this.answered.add(line)
    const { response, status } = line
    if (typeof response !== 'string') return json(response, status)
    return new Response(response || null, { status })
  }
}

export async function startReplayServer(options: ReplayOptions): Promise<ReplayServer> {
  const server = new ReplayServer(options)
  await server.listen()
  return server
}

async function readRequest({ req }: Context): Promise<ReceivedRequest> {
  const request = { method: req.method, path: new URL(req.url).pathname, query: req.query() }
  if (req.header('content-type')?.startsWith('multipart/')) {
    return { ...request, body: await req.parseBody() }
  }
  const text = await req.text()
  try {
    return { ...request, body: JSON.parse(text) }
  } catch {
    return { ...request, body: text }
  }
}

function standardAnswer(route: string, { method }: ReceivedRequest): Response {
  const file = ['backend/responses', `${route.replaceAll('/', '.')}.json`]
  if (method !== 'GET' || !existsSync(sharedPath(...file))) {
    return new Response(null, { status: 404 })
  }
  return new Response(readShared(...file), { headers: { 'content-type': 'application/json' } })
}

async function viewImage(): Promise<Response> {
  const { width, height, color } = VIEW_IMAGE
  const image = sharp({ create: { width, height, channels: 3, background: color } })
  const png = new Uint8Array(await image.png().toBuffer())
  return new Response(png, { headers: { 'content-type': 'image/png' } })
}

/** A pong comes after everything that was sent before its ping. */
function delivered(socket: WebSocket): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      socket.off('pong', done).off('close', done)
      resolve()
    }
    socket.on('pong', done).on('close', done).ping()
  })
}
