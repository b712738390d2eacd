/** A ComfyUI and a bad network in memory. On fake timers, a seed gives the same story every time. */
export function seeded(seed) {
  let state = seed * 0x9e3779b1
  const next = () => {
    state = (state + 0x6d2b79f5) | 0
    let bits = Math.imul(state ^ (state >>> 15), 1 | state)
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
  }
  const below = (limit) => Math.floor(next() * limit)
  return { below, chance: (share) => next() < share, pick: (list) => list[below(list.length)] }
}

export const delay = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds))

export class SimulatedServer {
  argv = ['main.py']
  /** Agrees to drop jobs and keeps them, as the distributed server does. */
  ignoresDeletes = false
  jobTime = () => 1000
  /** The value of each job's node 1, as often as it was started. */
  started = []
  /** The body of every accepted prompt. */
  accepted = []
  /** Return a reason to answer a prompt with HTTP 400, or another status. */
  refuses = (_request) => undefined
  waiting = []
  running
  history = new Map()
  sockets = new Map()
  private count = 0
  private lastId = 0
  private timer

  restart() {
    clearTimeout(this.timer)
    Object.assign(this, { waiting: [], running: undefined, count: 0 })
    this.history.clear()
    for (const socket of this.sockets.values()) socket.close()
  }

  answer(method, route, body) {
    const [path] = route.split('?')
    const listed = this.running ? [this.running] : []
    if (path.startsWith('/history/')) {
      const id = path.split('/').pop()
      return this.history.has(id) ? { [id]: this.history.get(id) } : {}
    }
    switch (`${method} ${path}`) {
      case 'POST /prompt':
        return this.enqueue(JSON.parse(body))
      case 'POST /queue': {
        const ids = this.ignoresDeletes ? [] : JSON.parse(body).delete
        this.waiting = this.waiting.filter(([, id]) => !ids.includes(id))
        return this.announce() ?? {}
      }
      case 'GET /prompt':
        return this.status
      case 'GET /queue':
        return { queue_running: listed, queue_pending: this.waiting }
      case 'GET /jobs': {
        const outline =
          (status) =>
          ([priority, id]) => ({ id, priority, status })
        return {
          jobs: [...listed.map(outline('in_progress')), ...this.waiting.map(outline('pending'))],
        }
      }
      case 'GET /history':
        return Object.fromEntries([...this.history].slice(-1))
      case 'GET /system_stats':
        return { system: { argv: this.argv } }
    }
    return {}
  }

  greet(clientId, socket) {
    this.sockets.set(clientId, socket)
    socket.receive('status', { status: this.status })
    if (this.running?.[3].client_id === clientId) socket.receive('executing', { node: '1' })
  }

  /** Sends an event of the running job to its client. */
  tell(type, data = {}) {
    const [, prompt_id, , { client_id }] = this.running
    this.sockets.get(client_id)?.receive(type, { prompt_id, ...data })
  }

  /** Ends the running job, whose result is its value as text. */
  finish() {
    const [, prompt_id, prompt, { client_id }] = this.running
    const output = { text: [prompt[1].inputs.value] }
    this.tell('executed', { node: '1', output })
    this.tell('execution_success')
    const status = { status_str: 'success', messages: [] }
    this.history.set(prompt_id, { prompt: this.running, outputs: { 1: output }, status, meta: {} })
    this.running = undefined
    this.announce()
    this.sockets.get(client_id)?.receive('executing', { prompt_id, node: null })
    this.startNext()
  }

  private get status() {
    return { exec_info: { queue_remaining: this.waiting.length + (this.running ? 1 : 0) } }
  }

  private announce() {
    for (const socket of this.sockets.values()) socket.receive('status', { status: this.status })
  }

  private enqueue(request) {
    const { prompt, client_id, front, prompt_id = `job-${++this.lastId}` } = request
    const reason = this.refuses(request)
    if (typeof reason === 'number') return { error: 'No.', status: reason }
    if (reason) return { error: { message: reason }, node_errors: {} }
    const { api_key_comfy_org: _, ...extra } = request.extra_data
    const number = request.number ?? (front ? -this.count++ : this.count++)
    this.accepted.push(request)
    this.waiting.push([number, prompt_id, prompt, { ...extra, client_id }, ['1']])
    this.waiting.sort((a, b) => a[0] - b[0])
    this.announce()
    this.startNext()
    return { prompt_id, number, node_errors: {} }
  }

  private startNext() {
    if (this.running || this.waiting.length === 0) return
    this.running = this.waiting.shift()
    this.started.push(this.running[2][1].inputs.value)
    this.announce()
    this.tell('execution_start')
    this.tell('executing', { node: '1' })
    const time = this.jobTime()
    if (time < Infinity) this.timer = setTimeout(() => this.finish(), time)
  }
}

/** A WebSocket class for the server. Messages keep their order, and come after `lag()`. */
export function socketClassFor(server, lag) {
  return class extends EventTarget {
    readyState = 0
    private lastArrival = 0

    constructor(url) {
      super()
      this.clientId = new URL(url).searchParams.get('clientId')
      setTimeout(() => {
        if (this.readyState) return
        this.readyState = 1
        this.dispatchEvent(new Event('open'))
        server.greet(this.clientId, this)
      }, lag())
    }

    receive(type, data) {
      const message = Object.assign(new Event('message'), { data: JSON.stringify({ type, data }) })
      this.lastArrival = Math.max(this.lastArrival, Date.now() + lag())
      setTimeout(
        () => this.readyState === 1 && this.dispatchEvent(message),
        this.lastArrival - Date.now(),
      )
    }

    send() {}

    close() {
      this.readyState = 3
      if (server.sockets.get(this.clientId) === this) server.sockets.delete(this.clientId)
      setTimeout(() => this.dispatchEvent(new Event('close')))
    }
  }
}
