import { describe, expect, it } from 'vitest'
import { parseJson } from '@/base/exactJson'
import { ComfyApi } from './ComfyApi'
import { ApiError, PromptRejectedError } from './errors'
import { expectOk } from './http'
import { connect, createApi, FakeServer } from './testing/FakeServer'

async function start(options = {}) {
  const server = await FakeServer.start()
  return { server, api: createApi(server, options), last: () => server.requests.at(-1) }
}

describe('addresses', () => {
  it('keeps a path prefix and headers on requests, files and the socket', async () => {
    const server = await FakeServer.start()
    const api = createApi(server, { baseUrl: `${server.url}/gpu/`, headers: { 'X-Token': 't' } })
    await connect(api)
    await api.fetchApi('/pack/route', { headers: { 'X-Pack': 'p' } })
    expect(server.upgrades[0]).toMatchObject({
      url: '/gpu/ws?clientId=window',
      headers: { 'x-token': 't' },
    })
    expect(server.requests[0]).toMatchObject({
      url: '/gpu/api/pack/route',
      headers: { 'x-token': 't', 'x-pack': 'p' },
    })
    expect([
      api.api_base,
      api.apiURL('/api/a'),
      api.apiURL('/apiary'),
      api.fileURL('/a'),
      api.internalURL('/a'),
    ]).toEqual(['/gpu', '/gpu/api/a', '/gpu/api/apiary', '/gpu/a', '/gpu/internal/a'])
    expect(api.viewURL({ filename: 'a&b #1.png' })).toBe(
      `${server.url}/gpu/api/view?filename=a%26b+%231.png&subfolder=&type=output`,
    )
  })

  it('sends a password from the URL as a header, and shows it nowhere', async () => {
    const server = await FakeServer.start()
    const api = createApi(server, { baseUrl: server.url.replace('//', '//me:s%40cret@') })
    await api.getSettings()
    expect(server.requests[0].headers.authorization).toBe(`Basic ${btoa('me:s@cret')}`)
    expect(api.viewURL({ filename: 'a' })).not.toContain('cret')
  })

  it.each(['', 'localhost:8188', 'ftp://host', 'http://'])(
    'refuses the address "%s"',
    (baseUrl) => {
      expect(() => new ComfyApi({ baseUrl })).toThrow('must be a full URL')
    },
  )

  it('goes through methods that a pack replaced', async () => {
    const { api, last } = await start()
    const { apiURL, fetchApi } = api
    const seen = []
    api.apiURL = (route) => apiURL.call(api, route).replace('/api', '/other')
    api.fetchApi = (route, init) => (seen.push(route), fetchApi.call(api, route, init))
    await api.getNodeDefs()
    await api.getQueue()
    expect(seen).toEqual(['/object_info', '/queue'])
    expect(last().url).toBe('/other/queue')
  })
})

describe('queuePrompt', () => {
  const compiled = { output: {}, workflow: { id: 'w' } }

  it.each([
    [0, undefined, {}],
    [-1, { previewMethod: 'default' }, { front: true }],
    [7, { partialExecutionTargets: ['5:2'] }, { number: 7, partial_execution_targets: ['5:2'] }],
    [
      0,
      { previewMethod: 'auto' },
      { extra_data: { extra_pnginfo: { workflow: { id: 'w' } }, preview_method: 'auto' } },
    ],
  ])('sends number %i with %j', async (number, options, expected) => {
    const { api, last } = await start()
    expect(await api.queuePrompt(number, compiled, options)).toMatchObject({ prompt_id: 'job-1' })
    expect(JSON.parse(last().body)).toEqual({
      client_id: 'window',
      prompt: {},
      extra_data: { extra_pnginfo: { workflow: { id: 'w' } } },
      ...expected,
    })
  })

  it('keeps every digit of a seed', async () => {
    const { api, last } = await start()
    await api.queuePrompt(0, {
      output: parseJson('{"1":{"inputs":{"seed":18446744073709551615}}}'),
    })
    expect(last().body).toContain('"seed":18446744073709551615')
  })

  it.each([{ message: 'No outputs', type: 'x' }, 'No outputs'])(
    'throws the rejection %j',
    async (error) => {
      const { server, api } = await start()
      const node_errors = { 1: { errors: [] } }
      server.routes['POST /api/prompt'] = () =>
        Response.json({ error, node_errors }, { status: 400 })
      const thrown = await api.queuePrompt(0, compiled).catch((reason) => reason)
      expect(thrown).toBeInstanceOf(PromptRejectedError)
      expect(thrown).toMatchObject({
        message: 'No outputs',
        error: { message: 'No outputs' },
        node_errors,
      })
    },
  )

  it('does not take an answer with no job for success', async () => {
    const { server, api } = await start()
    server.routes['POST /api/prompt'] = () => ({})
    await expect(api.queuePrompt(0, compiled)).rejects.toThrow('without naming a job')
  })
})

describe('failures', () => {
  it.each([
    [403, '', /refused access to \/api\/settings \(HTTP 403\)/],
    [404, '', /nothing at \/api\/settings/],
    [413, '', /too large/],
    [502, '<html>Bad Gateway</html>', /proxy cannot reach.*try again\.$/],
    [500, '{"error":"Disk full"}', /HTTP 500\)\. The server said: Disk full$/],
    [200, '<html>Sign in</html>', /\/api\/settings with a web page.*sign in/],
    [200, '{"cut', /could not be read/],
  ])('explains HTTP %i', async (status, body, message) => {
    const { server, api } = await start()
    server.routes['GET /api/settings'] = () => new Response(body, { status })
    const error = await api.getSettings().catch((reason) => reason)
    expect(error).toBeInstanceOf(ApiError)
    expect(error.message).toMatch(message)
    expect((await api.fetchApi('/settings')).status).toBe(status)
  })

  it('takes no sign-in page for a success, and no HTML file for a sign-in page', async () => {
    const { server, api } = await start()
    const html = (body) => () => new Response(body, { headers: { 'content-type': 'text/html' } })
    server.routes['POST /api/userdata/a.json'] = html('<p>Sign in</p>')
    await expect(api.storeUserData('a.json', {})).rejects.toThrow('with a web page')
    server.routes['POST /api/interrupt'] = html('<p>Sign in</p>')
    await expect(api.interrupt()).rejects.toThrow('with a web page')

    server.routes['GET /api/settings'] = html('{"a":1}')
    expect(await api.getSettings()).toEqual({ a: 1 })
    server.routes['GET /api/view'] = html('<p>Report</p>')
    const report = await expectOk(api.fetchApi('/view?filename=a.html&type=output'))
    expect(await report.text()).toBe('<p>Report</p>')
  })

  it('explains a server that hangs up, and leaves an abort as it is', async () => {
    const { server, api } = await start()
    await expect(api.fetchApi('/a', { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    })
    server.routes['GET /api/settings'] = () => server.close()
    await expect(api.getSettings()).rejects.toThrow(/127\.0\.0\.1:\d+ cannot be reached/)
  })

  it('explains a proxy that decodes the slash of a saved path', async () => {
    const { server, api } = await start()
    server.routes['POST /api/userdata/workflows%2Fa.json'] = () => new Response('', { status: 405 })
    await expect(api.storeUserData('workflows/a.json', {})).rejects.toThrow('a proxy')
    const response = await api.storeUserData('workflows/a.json', {}, { throwOnError: false })
    expect(response.status).toBe(405)
  })

  it('reads the NaN and Infinity that Python writes', async () => {
    const { server, api } = await start()
    server.routes['GET /api/object_info'] = () => new Response('{"a":[NaN,-Infinity,"NaN"]}')
    expect(await api.getNodeDefs()).toEqual({ a: [null, -Infinity, 'NaN'] })
  })
})

describe('uploads', () => {
  it.each(['socket', 'route'])(
    'checks the limit that the %s tells before sending',
    async (source) => {
      const { server, api, last } = await start()
      if (source === 'socket') await connect(api)
      else server.routes['GET /api/features'] = () => server.features
      const large = new File([new Uint8Array(2 ** 20 + 1)], 'large.png')
      await expect(api.uploadImage(large)).rejects.toThrow(
        'large.png is 1.1 MB, and the server accepts up to 1 MB',
      )
      expect(server.count('POST /api/upload/image')).toBe(0)

      await api.uploadImage(new Blob(['pixels']), {
        name: 'a.png',
        subfolder: 'pasted',
        overwrite: true,
      })
      expect(last().body).toMatch(/name="image"; filename="a.png".*pixels.*pasted.*overwrite/s)
    },
  )
})

describe('listings', () => {
  const entry = (number) => [number, `job-${number}`, {}, {}, []]
  const ids = (items) => items.map((item) => item.id)

  it('lists waiting jobs in the order in which they will run', async () => {
    const { server, api } = await start()
    server.routes['GET /api/queue'] = () => ({
      queue_pending: [entry(6), null, entry(-7), entry(5)],
    })
    expect(ids((await api.getQueue()).Pending)).toEqual(['job--7', 'job-5', 'job-6'])
  })

  it("reads the distributed server's history", async () => {
    const { server, api } = await start()
    const all = Object.fromEntries([1, 2, 3].map((n) => [`job-${n}`, { prompt: entry(n) }]))
    server.routes['GET /api/history'] = ({ url }) => (url.endsWith('?offset=0') ? all : {})
    server.routes['GET /api/history/absent'] = () => all
    expect(ids(await api.getHistory(2))).toEqual(['job-3', 'job-2'])
    expect(await api.getHistoryItem('absent')).toBeUndefined()
  })
})
