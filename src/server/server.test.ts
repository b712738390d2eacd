import { once } from 'node:events'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { refusalOf } from './guard'
import { createProxy } from './proxy'
import { startEcho } from './testing/echo'
import { openSocket, rawRequest, serve, temporaryFolder } from './testing/harness'

const EDITOR = {
  'dist/index.html': '<title>Weft</title>',
  'dist/assets/index-a1B2c3D4.js': 'export {}',
  'dist/extensions/core/ours.js': '// ours',
  'secret.txt': 'secret',
}

async function startProxy(address = (host) => `http://${host}`, files = EDITOR) {
  const echo = await startEcho()
  const root = join(temporaryFolder(files), 'dist')
  const url = await serve(createProxy(new URL(address(echo.host))), root)
  return { ...echo, url, origin: new URL(url).origin }
}

describe("the editor's files", () => {
  test('are served without asking the backend, and only hashed ones are kept for good', async () => {
    const { url, seen } = await startProxy()
    const page = await rawRequest(url, '/?workflow=1')
    expect(page).toMatchObject({
      text: '<title>Weft</title>',
      headers: { 'cache-control': 'no-cache' },
    })
    const script = await rawRequest(url, '/assets/index-a1B2c3D4.js')
    expect(script.headers['content-type']).toContain('javascript')
    expect(script.headers['cache-control']).toContain('immutable')
    const again = await rawRequest(url, '/', { headers: { 'if-none-match': page.headers.etag } })
    expect(again.status).toBe(304)
    expect(seen).toEqual([])
  })

  test.for(['/../secret.txt', '/%2e%2e/secret.txt', '/..%5Csecret.txt', '/%00.txt', '/%zz.txt'])(
    'do not include %s',
    async (path) => {
      const { url, seen } = await startProxy()
      await rawRequest(url, path)
      expect(seen).toHaveLength(1)
    },
  )

  test("never fall back on the official editor's", async () => {
    const { url, seen } = await startProxy()
    expect((await rawRequest(url, '/extensions/core/ours.js')).text).toBe('// ours')
    for (const path of [
      '/extensions/core/a.js',
      '/extensions//%63ore/a.js',
      '/extensions/pack/../core/a.js',
    ]) {
      expect((await rawRequest(url, path)).status).toBe(404)
    }
    expect(seen).toEqual([])
  })

  test('say so when they are not built', async () => {
    const { url } = await startProxy(undefined, {})
    expect(await rawRequest(url, '/')).toMatchObject({
      status: 503,
      text: expect.stringContaining('npm run build'),
    })
  })
})

describe('the proxy', () => {
  test('passes a request on as it is, under an Origin that the backend accepts', async () => {
    const { url, origin } = await startProxy()
    const path = '/api/userdata/workflows%2Fa%20b.json?overwrite=false'
    const body = '{"seed":18446744073709551615}'
    const { status, text } = await rawRequest(url, path, {
      method: 'POST',
      body,
      headers: { origin },
    })
    expect(status).toBe(200)
    expect(JSON.parse(text)).toMatchObject({ method: 'POST', url: path, body })
  })

  test('carries a socket both ways, and closes it with the backend', async () => {
    const { url, origin, stop } = await startProxy()
    const { socket, until } = await openSocket(url, 'ws?clientId=a', { origin })
    expect(await until(({ type }) => type === 'hello')).toMatchObject({ url: '/ws?clientId=a' })
    socket.send(Buffer.from([0, 0, 0, 1]))
    expect([...(await until(({ type }) => type === 'binary')).data]).toEqual([0, 0, 0, 1])
    stop()
    await once(socket, 'close')
  })

  test("uses the prefix and the password of the backend's URL", async () => {
    const { url } = await startProxy((host) => `http://me:p%40ss@${host}/comfy/`)
    const headers = { authorization: `Basic ${btoa('me:p@ss')}` }
    const { text } = await rawRequest(url, '/api/queue')
    expect(JSON.parse(text)).toMatchObject({ url: '/comfy/api/queue', headers })
    const { until } = await openSocket(url, 'ws')
    expect(await until(({ type }) => type === 'hello')).toMatchObject({ url: '/comfy/ws', headers })
  })

  test("keeps the query of the backend's URL out of redirects", async () => {
    const { url, seen } = await startProxy((host) => `http://${host}?token=hunter2`)
    const { headers } = await rawRequest(url, '/moved?page=2')
    expect(seen[0]).toContain('hunter2')
    expect(headers.location).toBe(`${url}moved?page=2`)
  })

  test("sends the query of the backend's URL as it was typed, on the socket too", async () => {
    const query = '?token=$2b$$a+b%2Fc$&flag'
    const { url, seen } = await startProxy((host) => `http://${host}/comfy/${query}`)
    await rawRequest(url, '/api/view?filename=a')
    await rawRequest(url, '/api/queue')
    await openSocket(url, 'ws?clientId=a')
    expect(seen).toEqual([
      `/comfy/api/view${query}&filename=a`,
      `/comfy/api/queue${query}`,
      `/comfy/ws${query}&clientId=a`,
    ])
  })

  test('says that the backend is gone, without its password', async () => {
    const { url, host, stop } = await startProxy((host) => `http://me:hunter2@${host}`)
    stop()
    expect(await rawRequest(url, '/api/queue')).toMatchObject({
      status: 502,
      text: `Cannot reach ComfyUI at http://${host}: nothing listens there.`,
    })
    await expect(openSocket(url, 'ws')).rejects.toThrow()
  })

  test("sandboxes uploaded files, but not packs' pages", async () => {
    const { url } = await startProxy()
    const policyOf = async (path) =>
      (await rawRequest(url, path)).headers['content-security-policy']
    expect(await policyOf('/api/view?filename=a.svg')).toMatch(/^sandbox;/)
    expect(await policyOf('/userdata/a.html')).toMatch(/^sandbox;/)
    expect(await policyOf('/extensions/pack/help.html')).toBeUndefined()
  })

  test('does not call itself for ever', async () => {
    const target = new URL('http://127.0.0.1')
    const url = await serve(createProxy(target))
    target.port = new URL(url).port
    expect((await rawRequest(url, '/api/queue')).status).toBe(508)
  })
})

describe('the guard', () => {
  test.for([
    { origin: 'https://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { host: 'other.example' },
    { host: 'other.example', origin: 'http://other.example' },
    { host: '127.0.0.1.other.example' },
    { host: 'other.example@127.0.0.1' },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'iframe' },
  ])('refuses %o on HTTP and on the socket', async (headers) => {
    const { url, seen } = await startProxy()
    expect((await rawRequest(url, '/', { headers })).status).toBe(403)
    expect((await rawRequest(url, '/api/prompt', { method: 'POST', headers })).status).toBe(403)
    await expect(openSocket(url, 'ws', { headers })).rejects.toThrow('403')
    expect(seen).toEqual([])
  })

  test('admits a tunnel, and a link from another site to the editor only', async () => {
    const { url } = await startProxy()
    const tunnel = { host: 'localhost:9000', origin: 'http://localhost:9000' }
    expect((await rawRequest(url, '/api/queue', { headers: tunnel })).status).toBe(200)
    const headers = { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }
    expect((await rawRequest(url, '/', { headers })).status).toBe(200)
    expect((await rawRequest(url, '/api/queue', { headers })).status).toBe(403)
  })

  test('beyond loopback admits addresses and the name it listens on, and no other name', () => {
    const admits = (host, listeningOn) => !refusalOf({ headers: { host } }, listeningOn)
    expect(admits('192.0.2.7:8288', '127.0.0.1')).toBe(false)
    expect(admits('192.0.2.7:8288', '0.0.0.0')).toBe(true)
    expect(admits('studio.example:8288', 'Studio.example')).toBe(true)
    expect(admits('other.example:8288', '0.0.0.0')).toBe(false)
  })
})
