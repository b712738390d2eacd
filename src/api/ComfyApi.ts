import { Emitter } from '@/base/Emitter'
import { createUuid } from '@/base/uuid'
import type { NodeDefs } from '@/nodes/definition'
import { ApiError } from './errors'
import {
  listUserFiles,
  storeUserFile,
  upload,
  userFileRoute,
  type StoreOptions,
  type UploadOptions,
} from './files'
import {
  expectOk,
  parseAddress,
  postJson,
  readJson,
  send,
  type Address,
  type Transport,
} from './http'
import {
  fetchHistory,
  fetchHistoryItem,
  fetchQueue,
  fetchQueueOutline,
  type Queue,
  type QueueSpot,
} from './listings'
import { packEvents } from './packEvents'
import {
  promptRequest,
  pruned,
  readPromptReply,
  type CompiledPrompt,
  type QueueOptions,
  type Submission,
} from './prompts'
import type {
  ApiEvents,
  FileRef,
  HistoryItem,
  PromptReply,
  PromptRequest,
  ServerMessage,
  SystemStats,
  UploadedFile,
  UserFileInfo,
} from './protocol'
import { say } from './say'
import { withMaskedArgv } from './secrets'
import { ServerKind } from './ServerKind'
import { ServerSocket, type ConnectionState, type Socket } from './ServerSocket'
import { withUniqueFileNames } from './uniqueFileNames'
import { asNumber, asRecord, parseNodeDefs } from './untrusted'

type SocketClass = new (url: string) => Socket
type SocketClassWithHeaders = new (url: string, options: { headers: object }) => Socket
type Diversion = (request: PromptRequest) => Promise<PromptReply> | undefined
type Listener<Type extends keyof ApiEvents> = (event: CustomEvent<ApiEvents[Type]>) => void

export interface ComfyApiOptions {
  /** Such as `http://127.0.0.1:8188`. It may have a path prefix, and a name and password. */
  baseUrl: string
  /** The server sends a job's events to one socket of this id, so no two windows may share it. */
  clientId?: string
  /** Needed where there is no global one: in Node 20, pass that of the `ws` package. */
  WebSocket?: SocketClass
  /** Sent with every request. The socket sends them only with `ws`; a browser's cannot. */
  headers?: Record<string, string>
  transport?: Transport
}

/**
 * The client of a ComfyUI server, and the `api` that packs know. Packs replace its methods, so
 * each one reaches the others through `this`. A failed request throws an `ApiError`, except that
 * `fetchApi` and the methods that read, move and delete user data leave the status to the caller.
 */
export class ComfyApi extends EventTarget {
  api_base: string
  clientId: string
  /** For nodes that call paid services. It goes into each prompt's `extra_data`, and nowhere else. */
  apiKey?: string
  /** The id of the user, for a server that has several. */
  user?: string
  /** Each answer to `getNodeDefs`, as the server wrote it. */
  readonly definitionTexts = new Emitter<[string]>()
  readonly connectionChanges = new Emitter<[ConnectionState]>()
  /** Every socket message in full, just before its event is dispatched. */
  readonly messages = new Emitter<[ServerMessage]>()
  /** Every request of `queuePrompt`, while it can still be added to. */
  readonly departures = new Emitter<[PromptRequest]>()
  /** Every prompt as it leaves, whoever queued it. */
  readonly submissions = new Emitter<[Submission]>()
  readonly kind = new ServerKind(() => this.getSystemStats())
  private readonly address: Address
  private readonly transport?: Transport
  private readonly serverSocket: ServerSocket
  private readonly diversions = new Set<Diversion>()
  private features?: Record<string, unknown>

  constructor(options: ComfyApiOptions) {
    super()
    this.address = parseAddress(options.baseUrl, options.headers)
    this.transport = options.transport
    this.api_base = this.address.prefix
    this.clientId = options.clientId ?? createUuid()
    this.serverSocket = new ServerSocket({
      createSocket: () => this.createSocket(options.WebSocket),
      onMessage: (message) => this.receive(message),
      onState: (state) => this.connectionChanges.emit(state),
      onLost: () => {
        this.kind.forget()
        this.dispatchEvent(new CustomEvent('status'))
        this.dispatchEvent(new CustomEvent('reconnecting'))
      },
      onRegained: () => this.dispatchEvent(new CustomEvent('reconnected')),
    })
  }

  /** `offline` from the first failed attempt until one succeeds. */
  get connection(): ConnectionState {
    return this.serverSocket.state
  }

  get socket(): Socket | null {
    return this.serverSocket.current ?? null
  }

  /** Opens the socket and keeps it open until `close`. */
  init(): void {
    this.serverSocket.open()
  }

  /** Replaces a socket that is open but has fallen silent. */
  renewSocket(): void {
    this.serverSocket.renew()
  }

  close(): void {
    this.serverSocket.close()
  }

  override addEventListener<Type extends keyof ApiEvents>(
    type: Type,
    listener: Listener<Type>,
    options?: AddEventListenerOptions | boolean,
  ): void
  override addEventListener(...args: Parameters<EventTarget['addEventListener']>): void
  override addEventListener(
    type: string,
    listener: unknown,
    options?: AddEventListenerOptions | boolean,
  ): void {
    super.addEventListener(type, listener as EventListener, options)
  }

  override removeEventListener<Type extends keyof ApiEvents>(
    type: Type,
    listener: Listener<Type>,
    options?: EventListenerOptions | boolean,
  ): void
  override removeEventListener(...args: Parameters<EventTarget['removeEventListener']>): void
  override removeEventListener(
    type: string,
    listener: unknown,
    options?: EventListenerOptions | boolean,
  ): void {
    super.removeEventListener(type, listener as EventListener, options)
  }

  apiURL(route: string): string {
    return this.api_base + (route.startsWith('/api/') ? route : `/api${route}`)
  }

  fileURL(route: string): string {
    return this.api_base + route
  }

  internalURL(route: string): string {
    return `${this.api_base}/internal${route}`
  }

  /** The full URL of a file on the server. */
  viewURL({ filename, subfolder = '', type = 'output' }: FileRef): string {
    const query = new URLSearchParams({ filename, subfolder, type })
    return new URL(this.apiURL(`/view?${query}`), this.address.origin).href
  }

  async fetchApi(route: string, init?: RequestInit): Promise<Response> {
    const { origin, headers } = this.address
    const url = new URL(this.apiURL(route), origin)
    const common = this.user ? { ...headers, 'Comfy-User': this.user } : headers
    return send(url, init ?? {}, url.origin === origin ? common : {}, this.transport)
  }

  /** Whether the server set a flag, such as `extension.manager.supports_v4`, on connecting. */
  serverSupportsFeature(name: string): boolean {
    const flag = name
      .split('.')
      .reduce<unknown>((flags, key) => asRecord(flags)[key], this.features)
    return flag === true
  }

  getNodeDefs(): Promise<NodeDefs> {
    return readJson(this.fetchApi('/object_info'), (text) => {
      const defs = parseNodeDefs(text)
      this.definitionTexts.emit(text)
      return defs
    })
  }

  getExtensions(): Promise<string[]> {
    return readJson(this.fetchApi('/extensions'))
  }

  getEmbeddings(): Promise<string[]> {
    return readJson(this.fetchApi('/embeddings'))
  }

  async getModels(folder: string): Promise<{ name: string; pathIndex: number }[]> {
    const response = await this.fetchApi(`/experiment/models/${encodeURIComponent(folder)}`)
    return response.status === 404 ? [] : readJson(response)
  }

  async getSystemStats(): Promise<SystemStats> {
    return withMaskedArgv(await readJson(this.fetchApi('/system_stats')))
  }

  /**
   * @param number The place in the queue: 0 for the back, -1 for the front.
   * @throws PromptRejectedError when the server finds nothing valid to run.
   */
  async queuePrompt(
    number: number,
    compiled: CompiledPrompt,
    options?: QueueOptions,
  ): Promise<PromptReply> {
    const request = promptRequest(this.clientId, number, compiled, options ?? {})
    this.departures.emit(request)
    for (const divert of this.diversions) {
      const reply = divert(request)
      if (reply) return reply
    }
    return this.submitPrompt(request)
  }

  /**
   * Offers `divert` each request of `queuePrompt`, which is not sent if it gives the reply.
   * @returns The function that stops that.
   */
  divertPrompts(divert: Diversion): () => void {
    this.diversions.add(divert)
    return () => void this.diversions.delete(divert)
  }

  /** Sends a prompt for the first time. */
  submitPrompt(request: PromptRequest): Promise<PromptReply> {
    const reply = this.sendPrompt(request)
    this.submissions.emit({ request, reply })
    return reply
  }

  /** The API key is added only here, so no request that is kept or passed round has it. */
  async sendPrompt(request: PromptRequest): Promise<PromptReply> {
    const targets = request.partial_execution_targets
    if (!this.kind.isLearnt) await this.kind.learn()
    // The fork runs every output that it is sent. Stock drops from its cache what it is not sent.
    let prompt = targets && !this.kind.isStock ? pruned(request.prompt, targets) : request.prompt
    if (this.kind.isDistributed)
      prompt = withUniqueFileNames(prompt, request.prompt_id ?? createUuid())
    const extra_data = { ...request.extra_data, api_key_comfy_org: this.apiKey || undefined }
    return readPromptReply(this.fetchApi('/prompt', postJson({ ...request, prompt, extra_data })))
  }

  /** Asks the server to stop this job if it is running, or with no id whichever job is. */
  async interrupt(promptId?: string | null): Promise<void> {
    await expectOk(this.fetchApi('/interrupt', postJson(promptId ? { prompt_id: promptId } : {})))
  }

  /** Asks the server to drop waiting jobs. It agrees whether or not it drops them. */
  async deleteWaiting(promptIds: string[]): Promise<void> {
    await expectOk(this.fetchApi('/queue', postJson({ delete: promptIds })))
  }

  getQueue(): Promise<Queue> {
    return fetchQueue(this)
  }

  getQueueOutline(): Promise<QueueSpot[]> {
    return fetchQueueOutline(this)
  }

  /** Newest first. */
  getHistory(maxItems = 200): Promise<HistoryItem[]> {
    return fetchHistory(this, maxItems)
  }

  getHistoryItem(promptId: string): Promise<HistoryItem | undefined> {
    return fetchHistoryItem(this, promptId)
  }

  async uploadImage(file: Blob, options: UploadOptions = {}): Promise<UploadedFile> {
    // A server that does not tell its limit still enforces it.
    const features = this.features ?? (await readJson(this.fetchApi('/features')).catch(() => ({})))
    return upload(this, file, options, asNumber(asRecord(features).max_upload_size))
  }

  getSettings(): Promise<Record<string, unknown>> {
    return readJson(this.fetchApi('/settings'))
  }

  storeSetting(id: string, value: unknown): Promise<Response> {
    return expectOk(this.fetchApi(`/settings/${encodeURIComponent(id)}`, postJson(value)))
  }

  getUserData(file: string, init?: RequestInit): Promise<Response> {
    return this.fetchApi(userFileRoute(file), init)
  }

  storeUserData(file: string, data: unknown, options: StoreOptions = {}): Promise<Response> {
    return storeUserFile(this, file, data, options)
  }

  moveUserData(
    from: string,
    to: string,
    { overwrite = false }: { overwrite?: boolean } = {},
  ): Promise<Response> {
    const route = `${userFileRoute(from)}/move/${encodeURIComponent(to)}?overwrite=${overwrite}`
    return this.fetchApi(route, { method: 'POST' })
  }

  deleteUserData(file: string): Promise<Response> {
    return this.fetchApi(userFileRoute(file), { method: 'DELETE' })
  }

  /** Everything under a folder, with paths relative to it. A missing folder is an empty one. */
  listUserDataFullInfo(folder: string): Promise<UserFileInfo[]> {
    return listUserFiles(this, folder)
  }

  private createSocket(WebSocket: SocketClass | undefined = globalThis.WebSocket): Socket {
    if (!WebSocket) throw new ApiError(say('noWebSocket'))
    const { origin, headers } = this.address
    const query = new URLSearchParams({ clientId: this.clientId })
    const url = `${origin.replace(/^http/, 'ws')}${this.api_base}/ws?${query}`
    // A browser would take the second argument for a protocol.
    if (WebSocket === globalThis.WebSocket) return new WebSocket(url)
    return new (WebSocket as SocketClassWithHeaders)(url, { headers })
  }

  private receive(message: ServerMessage): void {
    if (message.type === 'feature_flags') this.features = asRecord(message.data)
    this.messages.emit(message)
    for (const event of packEvents(message)) this.dispatchEvent(event)
  }
}
