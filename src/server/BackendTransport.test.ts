import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test, vi } from 'vitest'
import { FakeServer } from '@/api/testing/FakeServer'
import { clientOf } from './backendAddress'

/** The test moves the transport's clock, so the machine's load does not matter. */
function holdClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
}

async function listen() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return { server, api: clientOf(new URL(`http://127.0.0.1:${server.address().port}`)) }
}

test('a slow download is not silence, and one that stalls is', async () => {
  const { server, api } = await listen()
  holdClock()
  const answering = api.fetchApi('/view')
  const [, outgoing] = await once(server, 'request')
  outgoing.flushHeaders()
  const reader = (await answering).body.getReader()
  async function readAfter(seconds) {
    const reading = reader.read().catch((error) => error)
    await vi.advanceTimersByTimeAsync(seconds * 1000)
    outgoing.write('a')
    return reading
  }
  for (let part = 0; part < 3; part++) expect(await readAfter(59)).toMatchObject({ done: false })
  expect((await readAfter(61)).message).toContain('has not answered /api/view for 60 s.')
})

test('a slow upload is not silence', async () => {
  const { server, api } = await listen()
  holdClock()
  // Far more than the system's buffers take.
  const [size, part] = [96 * 2 ** 20, 24 * 2 ** 20]
  const body = new FormData()
  body.append('image', new Blob([new Uint8Array(size)]), 'a.mp4')
  const answering = api.fetchApi('/upload/image', { method: 'POST', body })
  const [incoming, outgoing] = await once(server, 'request')
  let [received, pauses] = [0, 0]
  for await (const { length } of incoming) {
    received += length
    if (pauses < 2 && received > part * (pauses + 1)) {
      pauses++
      vi.advanceTimersByTime(40_000)
    }
  }
  outgoing.end()
  expect((await answering).status).toBe(200)
  expect(received).toBe(Number(incoming.headers['content-length']))
})

test('once the server is given up, further requests do not wait in their turn', async () => {
  const server = await FakeServer.start()
  server.routes['GET /api/queue'] = () => new Promise(() => {})
  const api = clientOf(new URL(server.url), { timeout: 0.05 })
  await expect(api.getQueue()).rejects.toThrow('has not answered /api/queue')
  await expect(api.getSettings()).rejects.toThrow('has not answered /api/queue')
  expect(server.count('GET /api/settings')).toBe(0)
})
