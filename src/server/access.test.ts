import { describe, expect, test } from 'vitest'
import { createProxy } from './proxy'
import { tokenFor } from './TokenGate'
import { startEcho } from './testing/echo'
import { openSocket, rawRequest, serve, temporaryFolder } from './testing/harness'

async function startProxy(options) {
  const echo = await startEcho()
  const root = temporaryFolder({ 'index.html': 'Weft' })
  const printed = await serve(createProxy(new URL(`http://${echo.host}`)), root, options)
  return { ...echo, printed, url: new URL('/', printed).href }
}

describe('the token', () => {
  const token = 'correct-horse-battery'

  test('is made up for every address but loopback', () => {
    for (const host of ['127.0.0.1', 'localhost', '::1']) expect(tokenFor(host)).toBeUndefined()
    const tokens = ['0.0.0.0', '::', '192.0.2.7', 'studio.example'].map(tokenFor)
    expect(new Set(tokens).size).toBe(4)
    for (const made of tokens) expect(made).toMatch(/^[\w-]{24}$/)
  })

  test('is needed for the page, the routes and the socket', async () => {
    const { url, seen } = await startProxy({ token })
    const cookie = `weft-token-${new URL(url).port}=wrong`
    for (const headers of [{}, { cookie }, { authorization: 'Bearer wrong' }]) {
      for (const path of ['/', '/?token=', '/?token=wrong', '/api/queue'])
        expect((await rawRequest(url, path, { headers })).status).toBe(401)
      await expect(openSocket(url, 'ws', { headers })).rejects.toThrow('401')
    }
    expect(seen).toEqual([])
  })

  test('leaves the address for a cookie, and never reaches the backend', async () => {
    const { url, printed } = await startProxy({ token })
    const signedIn = await rawRequest(url, `/${new URL(printed).search}&app=a`)
    expect(signedIn).toMatchObject({ status: 303, headers: { location: './?app=a' } })
    const [cookie, ...attributes] = signedIn.headers['set-cookie'][0].split('; ')
    expect(attributes).toEqual(expect.arrayContaining(['HttpOnly', 'SameSite=Lax']))

    for (const headers of [{ cookie: `a=1; ${cookie}` }, { authorization: `Bearer ${token}` }]) {
      const answer = await rawRequest(url, '/api/queue', { headers })
      const { until } = await openSocket(url, 'ws', { headers })
      expect(answer.status).toBe(200)
      expect(answer.text + JSON.stringify(await until(Boolean))).not.toContain(token)
    }
  })
})

describe('a body', () => {
  const post = (url, megabytes, headers) =>
    rawRequest(url, '/upload/image', {
      method: 'POST',
      body: 'x'.repeat(megabytes * 2 ** 20),
      headers,
    })
  const chunked = { 'transfer-encoding': 'chunked' }

  test('within the limit arrives whole', async () => {
    const { url } = await startProxy({ maxUploadSize: 2 })
    for (const headers of [{}, chunked])
      expect(JSON.parse((await post(url, 1, headers)).text).body).toHaveLength(2 ** 20)
  })

  test('over the limit is refused, or cut off if it did not say its length', async () => {
    const { url, seen } = await startProxy({ maxUploadSize: 1 })
    const declared = await post(url, 0, { 'content-length': 2 ** 21 })
    expect(declared).toMatchObject({ status: 413, text: expect.stringContaining('up to 1 MB') })
    expect(seen).toEqual([])
    await expect(post(url, 4, chunked)).rejects.toThrow()
  })
})
