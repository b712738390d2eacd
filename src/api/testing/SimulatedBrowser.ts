import { setImmediate } from 'node:timers/promises'
import { onTestFinished, vi } from 'vitest'
import { ComfyApi } from '../ComfyApi'
import { ApiError } from '../errors'
import { Batch } from '../outbox/Batch'
import { MemoryStore } from '../outbox/MemoryStore'
import { Outbox } from '../outbox/Outbox'
import { promptRequest } from '../prompts'
import { RunTracker } from '../RunTracker'
import { delay, SimulatedServer, socketClassFor } from './SimulatedServer'

const never = new Promise(() => {})

/** Windows that share one store, on a server of their own. Time passes only in `wait` and `until`. */
export class SimulatedBrowser {
  server = new SimulatedServer()
  store = new MemoryStore()
  pages = new Set()
  isStorageFull = false
  /** Milliseconds on the way there and back, and whether either direction fails. */
  network = (_route) => ({ there: 1, back: 1, losesRequest: false, losesReply: false })
  lag = () => 1
  private pageCount = 0

  constructor() {
    vi.useFakeTimers({
      toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'],
    })
    onTestFinished(() => void vi.useRealTimers())
  }

  async until(isDone, limit = 600_000) {
    const end = Date.now() + limit
    while ((await setImmediate(), !isDone())) {
      if (Date.now() > end || vi.getTimerCount() === 0) throw new Error(`Never happened: ${isDone}`)
      vi.advanceTimersToNextTimer()
    }
  }

  async finish(promise) {
    let isSettled = false
    const settle = () => (isSettled = true)
    promise.then(settle, settle)
    await this.until(() => isSettled)
    return promise
  }

  wait(milliseconds) {
    return this.finish(delay(milliseconds))
  }

  /** Loads a page that has these workflows open. Once closed, it neither hears nor does anything. */
  open(clientId, owners) {
    const api = new ComfyApi({
      baseUrl: 'http://simulated',
      clientId,
      WebSocket: socketClassFor(this.server, () => this.lag()),
    })
    const runs = new RunTracker(api)
    const page = { id: `page-${++this.pageCount}`, api, runs, hear: (_ids) => {} }
    api.fetchApi = (route, init) => this.fetch(page, route, init)
    const outbox = new Outbox(api, runs, {
      store: this.storeOf(page),
      isOpen: (owner) => owners.includes(owner),
    })
    this.pages.add(page)
    api.init()
    const compiled = (value) => ({ output: { 1: { class_type: 'Show', inputs: { value } } } })
    /** Resolves once the batch is stored. */
    const queue = async (values, { owner = owners[0], number = 0, ...options } = {}) => {
      const batch = new Batch({ owner, size: values.length, ...options })
      for (const value of values) batch.add(promptRequest(clientId, number, compiled(value), {}))
      await outbox.add(batch)
      return Object.assign(batch, { tracked: batch.jobs.map(({ id }) => runs.jobs.get(id)) })
    }
    return Object.assign(page, {
      outbox,
      restored: outbox.restore(),
      queue,
      submit: async (value, owner = owners[0], number = 0) => {
        const { jobs, tracked } = await queue([value], { owner, number })
        await jobs[0].reply.promise
        return tracked[0]
      },
      /** As a pack does by itself. */
      queuePrompt: (value, owner = owners[0], number = 0) =>
        api.queuePrompt(number, { ...compiled(value), workflow: { id: owner } }),
      close: () => {
        this.pages.delete(page)
        outbox.dispose()
        runs.dispose()
        api.close()
      },
    })
  }

  private async fetch(page, route, { method = 'GET', body } = {}) {
    if (!this.pages.has(page)) return never
    const { there, back, losesRequest, losesReply } = this.network(`${method} ${route}`)
    await delay(there)
    const answer = losesRequest ? {} : this.server.answer(method, route, body)
    const text = JSON.stringify(answer)
    await delay(back)
    if (!this.pages.has(page)) return never
    if (losesRequest || losesReply) throw new ApiError('The server cannot be reached.')
    return {
      ok: !answer.error,
      status: answer.status ?? (answer.error ? 400 : 200),
      url: '',
      headers: new Headers(),
      text: async () => text,
    }
  }

  private storeOf(page) {
    const { store, pages } = this
    const step =
      (act) =>
      async (...args) => {
        await delay(1)
        return pages.has(page) ? act(...args) : never
      }
    const write = (act, idsOf) =>
      step(async (...args) => {
        if (this.isStorageFull) throw new Error('The quota has been exceeded.')
        const result = await act(...args)
        const ids = idsOf(result, ...args)
        for (const other of ids.length ? pages : [])
          if (other !== page) setTimeout(() => other.hear(ids), this.lag())
        return result
      })
    return {
      page: page.id,
      livePages: step(() => new Set([...pages].map(({ id }) => id))),
      read: step((ids) => store.read(ids)),
      readRequest: step((id) => store.readRequest(id)),
      add: write(
        (entry, request) => store.add(entry, request),
        ({ id }) => [id],
      ),
      addBatch: write(
        (batch) => store.addBatch(batch),
        (_, { jobs }) => jobs.map(({ entry }) => entry.id),
      ),
      amend: write(
        (ids, amendment) => store.amend(ids, amendment),
        (changed) => [...changed.keys()],
      ),
      onChange(listener) {
        page.hear = listener
        return () => (page.hear = () => {})
      },
    }
  }
}
