import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Emitter } from '@/base/Emitter'
import { Manager } from './manager'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

/** A server whose socket says nothing. `history` makes its answer for a task's id. */
function install(server) {
  const fetchApi = async (route) => {
    const { pathname, searchParams } = new URL(route, 'http://server')
    if (server.isDown) throw new Error('No answer')
    if (pathname.endsWith('/status')) return Response.json({ is_processing: server.isBusy })
    return Response.json({ history: server.history?.(searchParams.get('ui_id')) })
  }
  const api = { clientId: 'us', messages: new Emitter(), fetchApi }
  const settled = vi.fn()
  void new Manager(api).perform({ kind: 'install', id: 'loom' }).then(settled)
  return settled
}

const failed = { result: 'pip failed', status: { status_str: 'error', messages: ['pip failed'] } }

test.for([
  ['a result by itself', () => ({ status: { status_str: 'success' } }), { status: 'done' }],
  ['a result under its id', (id) => ({ [id]: failed }), { status: 'failed', reason: 'pip failed' }],
  ['nothing, as after a restart', () => null, { status: 'lost' }],
])('waits out a silent socket and an outage, and then reads %s', async ([, history, outcome]) => {
  const server = { isBusy: true }
  const settled = install(server)
  await vi.advanceTimersByTimeAsync(10_000)
  server.isDown = true
  await vi.advanceTimersByTimeAsync(10_000)
  expect(settled).not.toHaveBeenCalled()

  Object.assign(server, { isDown: false, isBusy: false, history })
  await vi.advanceTimersByTimeAsync(10_000)
  expect(settled).toHaveBeenCalledWith(outcome)
})
