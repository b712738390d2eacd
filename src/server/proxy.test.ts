import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { eventually, FakeServer } from '@/api/testing/FakeServer'
import { createProxy } from './proxy'
import { rawRequest, serve } from './testing/harness'

const never = () => new Promise(() => {})

async function startProxy(routes, { query = '', timeout } = {}) {
  const server = await FakeServer.start()
  Object.assign(server.routes, routes)
  return { server, url: await serve(createProxy(new URL(server.url + query), timeout)) }
}

describe("the server's command line", () => {
  const statsWith = (uri, key) => ({
    system: { argv: ['comfyui', '--distributed-queue-connection-uri', uri, '--api-key', key] },
    devices: [{ name: 'cpu' }],
  })
  const stats = JSON.stringify(statsWith('amqp://ada:hun/ter2@broker', 'k3y-k3y'))
  const masked = statsWith('amqp://•••@broker', '•••')
  const encoded = (encoding, body) => () =>
    new Response(body, { headers: { 'content-encoding': encoding } })

  test.for([
    '/api/system_stats',
    '/system_stats',
    '/api/system_stats/',
    '/api/system_stats?a=b',
    '//api//system_stats',
    '/api/%73ystem%5Fstats',
    '/api/userdata/../system_stats',
    '/API/System_Stats;a',
  ])('is masked at %s', async (path) => {
    const { url } = await startProxy({ [`GET ${path.split('?')[0]}`]: () => new Response(stats) })
    expect(JSON.parse((await rawRequest(url, path)).text)).toEqual(masked)
  })

  test.for([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
  ])('is masked when compressed with %s', async ([encoding, compress]) => {
    const { url } = await startProxy({
      'GET /api/system_stats': encoded(encoding, compress(stats)),
    })
    expect(await (await fetch(`${url}api/system_stats`)).json()).toEqual(masked)
  })

  test('is asked for whole and readable, and withheld if it is not', async () => {
    const { server, url } = await startProxy({ 'GET /api/system_stats': encoded('zstd', stats) })
    const headers = { range: 'bytes=60-', 'accept-encoding': 'zstd, gzip' }
    const { status, text } = await rawRequest(url, '/api/system_stats', { headers })
    expect([status, text]).toEqual([502, expect.stringContaining('to mask its secrets')])
    expect(server.requests[0].headers['accept-encoding']).toBe('gzip')
    expect(server.requests[0].headers.range).toBeUndefined()
  })
})

test("keeps the backend's token from the page when a gateway repeats it", async () => {
  const page = (status) => (request) => {
    const location = `/login?next=${encodeURIComponent(request.url)}`
    const headers = { 'content-type': 'text/html', location }
    return new Response(`<p>Cannot get ${request.url}: ${location}`, { status, headers })
  }
  const routes = { 'GET /200': page(200), 'GET /302': page(302), 'GET /404': page(404) }
  const { url } = await startProxy(routes, { query: '?token=correct+horse' })
  for (const status of [200, 302, 404]) {
    const answer = await rawRequest(url, `/${status}`)
    expect(answer).toMatchObject({ status, text: expect.stringContaining(`get /${status}?•••`) })
    expect(JSON.stringify(answer)).not.toContain('horse')
  }
})

describe('a request that gets no answer', () => {
  test('fails if the whole server is silent', async () => {
    const routes = { 'GET /api/queue': never, 'GET /api/system_stats': never }
    const { server, url } = await startProxy(routes, { timeout: 0.2 })
    expect(await rawRequest(url, '/api/queue')).toMatchObject({
      status: 502,
      text: `Cannot reach ComfyUI at ${server.url}: it does not answer.`,
    })
  })

  test('goes on while the server answers others', async () => {
    const { server, url } = await startProxy({}, { timeout: 6 })
    server.routes['GET /slow'] = async () => {
      await eventually(() => expect(server.count('GET /api/system_stats')).toBeGreaterThan(1))
      return new Response('done')
    }
    expect(await rawRequest(url, '/slow')).toMatchObject({ status: 200, text: 'done' })
  })
})
