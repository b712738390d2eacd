import { setImmediate } from 'node:timers/promises'
import { onTestFinished, vi } from 'vitest'
import { ComfyApi } from '../ComfyApi'
import { ApiError } from '../errors'
import { JobKeeper } from '../keeping/JobKeeper'
import { RunTracker } from '../RunTracker'
import { delay, SimulatedServer, socketClassFor } from './SimulatedServer'

const never = new Promise(() => {})

/** Windows that share one store, on a server of their own. Time passes only in `wait` and `until`. */
export class SimulatedBrowser {
  server = new SimulatedServer()
  entries = new Map()
  requests = new Map()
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
    const keeper = new JobKeeper(api, runs, {
      ledger: this.ledgerOf(page),
      isOpen: (owner) => owners.includes(owner),
    })
    this.pages.add(page)
    api.init()
    return Object.assign(page, {
      keeper,
      restored: keeper.restore(),
      submit: (value, owner = owners[0], number = 0) =>
        runs.submit(
          number,
          { output: { 1: { class_type: 'Show', inputs: { value } } } },
          { owner },
        ),
      close: () => {
        this.pages.delete(page)
        keeper.dispose()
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
    return { ok: !answer.error, status: answer.error ? 400 : 200, url: '', text: async () => text }
  }

  private ledgerOf(page) {
    const { entries, requests, pages } = this
    const step =
      (act) =>
      async (...args) => {
        await delay(1)
        return pages.has(page) ? act(...args) : never
      }
    const tellOthers = (ids) => {
      for (const other of pages) if (other !== page) setTimeout(() => other.hear(ids), this.lag())
    }
    const checkRoom = () => {
      if (this.isStorageFull) throw new Error('The quota has been exceeded.')
    }
    return {
      page: page.id,
      livePages: step(() => new Set([...pages].map(({ id }) => id))),
      read: step((ids = [...entries.keys()]) => ids.flatMap((id) => entries.get(id) ?? [])),
      readRequest: step((id) => requests.get(id)),
      add: step((entry, request) => {
        checkRoom()
        if (entries.has(entry.id)) return entries.get(entry.id)
        entries.set(entry.id, entry)
        requests.set(entry.id, request)
        tellOthers([entry.id])
        return entry
      }),
      amend: step((ids, amendment) => {
        checkRoom()
        const changed = new Map()
        for (const id of ids.filter((each) => entries.has(each))) {
          const entry = amendment(entries.get(id))
          if (entry === undefined) continue
          changed.set(id, entry)
          if (entry) entries.set(id, entry)
          else entries.delete(id)
          if (!entry || entry.place === 'done') requests.delete(id)
        }
        if (changed.size) tellOthers([...changed.keys()])
        return changed
      }),
      onChange(listener) {
        page.hear = listener
        return () => (page.hear = () => {})
      },
    }
  }
}
