import fc from 'fast-check'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { ComfyApi } from './ComfyApi'
import { decodeFrame } from './frames'
import { RunTracker } from './RunTracker'
import {
  connect,
  createApi,
  eventually,
  FakeServer,
  frame,
  previewFrame,
} from './testing/FakeServer'

async function listen(...types) {
  const server = await FakeServer.start()
  const api = createApi(server)
  await connect(api)
  const events = []
  for (const type of types) api.addEventListener(type, ({ detail }) => events.push([type, detail]))
  return { server, api, events }
}

describe('messages', () => {
  it('become the events that packs know', async () => {
    const { server, events } = await listen('status', 'executing', 'progress_text', 'pack.news')
    server.send('status', { status: { exec_info: { queue_remaining: 2 } } })
    server.send('executing', { node: '4.0.1', display_node: '4', prompt_id: 'a' })
    server.send('executing', { node: null, prompt_id: 'a' })
    server.sendRaw(frame(3, 3, '5:2', 'größe'))
    server.sendRaw('{"type":"pack.news","data":{"loss":NaN}}')
    await server.delivered()
    expect(events).toEqual([
      ['status', { exec_info: { queue_remaining: 2 } }],
      ['executing', '4'],
      ['executing', null],
      ['progress_text', { nodeId: '5:2', text: 'größe' }],
      ['pack.news', { loss: null }],
    ])
  })

  it('carry both kinds of preview', async () => {
    const { server, events } = await listen('b_preview', 'b_preview_with_metadata')
    server.sendRaw(frame(1, 2, 'plain'))
    server.sendRaw(previewFrame({ node_id: '3', prompt_id: 'a', image_type: 'image/webp' }, 'rich'))
    await server.delivered()
    const [[, plain], [, rich], [, again]] = events
    expect([plain.type, await plain.text()]).toEqual(['image/png', 'plain'])
    expect([rich.blob.type, await rich.blob.text()]).toEqual(['image/webp', 'rich'])
    expect(rich).toMatchObject({ nodeId: '3', promptId: 'a' })
    expect(again).toBe(rich.blob)
  })

  it('go on after malformed frames', async () => {
    const { server, api, events } = await listen('after', 'b_preview', 'progress_text')
    const broken = [
      '',
      '{',
      'null',
      '{"type":3}',
      Buffer.alloc(3),
      frame(3, 99, 'x'),
      frame(4, 1, '{'),
      frame(77, 0),
    ]
    for (const data of broken) server.sendRaw(data)
    server.send('after', 1)
    await server.delivered()
    expect(events).toEqual([['after', 1]])
    expect(api.connection).toBe('connected')
  })

  it('are decoded or dropped, whatever their bytes', () => {
    const frames = fc.tuple(fc.nat(5), fc.nat(12), fc.uint8Array(), fc.nat(24))
    const property = fc.property(frames, ([type, argument, rest, length]) => {
      const bytes = new Uint8Array(frame(type, argument, rest)).slice(0, length)
      const isText = type === 3 && bytes.length >= 8 + argument
      expect(decodeFrame(bytes.buffer)?.type === 'progress_text').toBe(isText)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })
})

describe('the connection', () => {
  afterEach(() => vi.useRealTimers())

  it('comes back with the same id and greets the server again', async () => {
    const { server, api, events } = await listen('reconnecting', 'reconnected')
    const states = []
    api.connectionChanges.on((state) => states.push(state))
    server.cut()
    await eventually(() => expect(api.connection).toBe('offline'))
    server.acceptsSockets = true
    await eventually(() => expect(server.socketMessages).toHaveLength(2))
    expect(states).toEqual(['connecting', 'offline', 'connected'])
    expect(events.map(([type]) => type)).toEqual(['reconnecting', 'reconnected'])
    expect(new Set(server.upgrades.map(({ url }) => url))).toEqual(new Set(['/ws?clientId=window']))
    expect(server.socketMessages[1]).toEqual({
      type: 'feature_flags',
      data: { supports_preview_metadata: true },
    })
  })

  /** An api whose sockets do only what the test makes them do, on a clock that it turns. */
  function scripted() {
    vi.useFakeTimers({ now: 0 })
    const sockets = []
    class Socket extends EventTarget {
      createdAt = Date.now()
      send = () => {}
      close = vi.fn()
      fire = (type) => this.dispatchEvent(new Event(type))
      constructor() {
        super()
        sockets.push(this)
      }
    }
    const api = new ComfyApi({ baseUrl: 'http://127.0.0.1', WebSocket: Socket })
    api.fetchApi = async () => Response.json({})
    api.init()
    return { api, sockets }
  }

  it('backs off up to a limit, and stops when closed', () => {
    const { api, sockets } = scripted()
    for (let attempt = 0; attempt < 7; attempt++) {
      sockets.at(-1).fire('close')
      vi.advanceTimersToNextTimer()
    }
    const waits = sockets
      .slice(1)
      .map((socket, index) => socket.createdAt - sockets[index].createdAt)
    expect(waits).toEqual([200, 400, 800, 1600, 3200, 5000, 5000])
    api.close()
    expect(vi.getTimerCount()).toBe(0)
  })

  it('gives up a socket that never opens, and ignores its late close', () => {
    const { api, sockets } = scripted()
    vi.advanceTimersByTime(11_000)
    expect(sockets[0].close).toHaveBeenCalled()
    sockets[1].fire('open')
    sockets[0].fire('close')
    expect(api.connection).toBe('connected')
  })

  it('lets the old socket close before a renewal opens the next', () => {
    const { api, sockets } = scripted()
    sockets[0].fire('open')
    api.renewSocket()
    expect(sockets).toHaveLength(1)
    sockets[0].fire('close')
    expect(sockets).toHaveLength(2)
  })

  it('keeps no timer while connected and idle', async () => {
    const { api, sockets } = scripted()
    const tracker = new RunTracker(api)
    sockets[0].fire('open')
    await tracker.refresh()
    expect(vi.getTimerCount()).toBe(0)
  })
})
