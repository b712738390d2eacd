import fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { eventually, picture } from '@/api/testing/FakeServer'
import { isolate, startComfy } from '@/library/testing/servers'
import { node, png, temporaryFolder } from '@/server/testing/harness'
import { startWeft } from './testing/weft'

isolate()

const PICTURE = await png(64, 64, { r: 1, g: 2, b: 3 })
const HALF = PICTURE.subarray(0, PICTURE.length / 2)
const TOKEN = 'correct+horse%2Fbattery'
const prompt = JSON.stringify({
  1: node('Load', { image: 'in.png' }),
  2: node('Save', { image: ['1', 0] }),
})
const never = () => new Promise(() => {})
const signIn = (type) => () =>
  new Response('<!DOCTYPE html><title>Sign in</title>', { headers: { 'content-type': type } })

/** The requests of a run, in their order. */
const STAGES = [
  'GET /api/system_stats',
  'GET /api/object_info',
  'POST /api/upload/image',
  'POST /api/prompt',
  'GET /api/history/job-1',
  'GET /api/view',
]
const COMMANDS = { convert: ['a'], check: ['a'], diff: ['a', 'a'], run: ['a', '--out', 'out'] }
const EVERY_STAGE = Object.keys(COMMANDS).flatMap((command) =>
  STAGES.slice(0, command === 'run' ? undefined : 2).map((route) => [command, route]),
)

/** Starts a command on a server that, but for these routes, runs each job well and at once. */
async function start(command, routes = {}, { flags = [], query = '', prepare } = {}) {
  const server = await startComfy()
  Object.assign(server.routes, {
    'POST /api/upload/image': () => ({ name: 'in.png' }),
    'POST /api/prompt': ({ body }) => {
      const reply = server.enqueue(JSON.parse(body))
      server.finish(reply.prompt_id, { 2: picture('a.png') })
      return reply
    },
    'GET /api/view': () => new Response(PICTURE),
    ...routes,
  })
  prepare?.(server)
  const cwd = temporaryFolder({ a: prompt, 'in.png': PICTURE })
  fs.mkdirSync(join(cwd, 'out'))
  const where = ['--backend', server.url + query, '--data', 'data']
  const started = startWeft([command, ...COMMANDS[command], ...where, ...flags], { cwd })
  return { server, cwd, saved: () => fs.readdirSync(join(cwd, 'out')), ...started }
}

/** Starts a run whose job stays in the queue. */
async function startWaiting(flags) {
  const started = await start('run', { 'POST /api/prompt': undefined }, { flags })
  await eventually(() => expect(started.seen.stderr).toContain('Waiting in the queue'))
  return started
}

/** Gives every further request this answer. The socket stays open, and says nothing. */
function answerAll(server, answer) {
  server.routes = new Proxy({}, { get: () => answer })
}

const sendHalf = (_, outgoing) => {
  outgoing.writeHead(200, { 'content-length': PICTURE.length }).write(HALF)
}

describe('a silent server', () => {
  /** Long enough for a busy machine to get through the stages before. */
  const flags = ['--timeout', '5']

  test.for(EVERY_STAGE)('is given up by %s at %s', async ([command, route]) => {
    const { ended } = await start(command, { [route]: never }, { flags: ['--timeout', '1'] })
    expect(await ended).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/does not answer|has not answered \S+ for 1 s/),
    })
  })

  test('is given up while a job waits, though its socket stays open', async () => {
    const { server, ended } = await startWaiting(flags)
    answerAll(server, never)
    expect(await ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('not answered for 5 seconds. Job job-1 may still be running'),
    })
  })

  test('is given up in the middle of a file, which is not kept', async () => {
    const { ended, saved } = await start('run', { 'GET /api/view': sendHalf }, { flags })
    expect(await ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('/api/view for 5'),
    })
    expect(saved()).toEqual([])
  })

  test.for(['0', 'soon', '301'])('cannot be given %s seconds', async (seconds) => {
    const { ended } = await start('run', {}, { flags: ['--timeout', seconds] })
    expect(await ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--timeout takes'),
    })
  })
})

describe.skipIf(process.platform === 'win32')('one Ctrl+C', () => {
  /** Longer than a test may take. */
  const flags = ['--timeout', '300']

  async function interrupt({ child, ended }) {
    child.kill('SIGINT')
    const { code, stderr } = await ended
    expect(code ?? child.signalCode).toBeOneOf([130, 'SIGINT'])
    return stderr
  }

  test.for(EVERY_STAGE)('ends %s at %s', async ([command, route]) => {
    const started = await start(command, { [route]: never }, { flags })
    await eventually(() => expect(started.server.count(route)).toBeGreaterThan(0))
    const stderr = await interrupt(started)
    const isUnsent = command === 'run' && !started.server.count('POST /api/prompt')
    expect(stderr.includes('Nothing was sent')).toBe(isUnsent)
    expect(stderr.includes("may be in the server's queue")).toBe(route === 'POST /api/prompt')
  })

  test('ends a run whose socket does not open', async () => {
    const prepare = (server) => (server.upgrade = (request) => server.upgrades.push(request))
    const started = await start('run', {}, { flags, prepare })
    await eventually(() => expect(started.server.upgrades).toHaveLength(1))
    expect(await interrupt(started)).toContain('Nothing was sent')
  })

  test('ends a run whose job cannot be cancelled, and says so', async () => {
    const started = await startWaiting(flags)
    answerAll(started.server, never)
    expect(await interrupt(started)).toContain('has not confirmed that job job-1 stopped')
  })

  test('ends serving while a request hangs', async () => {
    const server = await startComfy()
    server.routes['GET /api/object_info'] = never
    const { child, seen, ended } = startWeft(['--backend', server.url, '--port', '0', ...flags])
    await eventually(() => expect(seen.stdout).toContain('Weft is at'))
    const asking = fetch(`${/http\S+/.exec(seen.stdout)[0]}api/object_info`).catch(() => 'cut')
    await eventually(() => expect(server.count('GET /api/object_info')).toBe(2))
    child.kill('SIGINT')
    expect([await asking, (await ended).code]).toEqual(['cut', 0])
  })

  test.for([
    [['SIGINT'], 0],
    [['SIGINT', 'SIGINT'], 0],
    [['SIGKILL'], 1],
  ])('or %j in a download leaves no file under its name', async ([signals, hidden]) => {
    const { child, seen, ended, saved, cwd } = await start('run', { 'GET /api/view': sendHalf })
    await eventually(() => expect(fs.statSync(join(cwd, 'out', saved()[0])).size).toBe(HALF.length))
    for (const [index, signal] of signals.entries()) {
      if (index) await eventually(() => expect(seen.stderr).toContain('Stopping'))
      child.kill(signal)
    }
    await ended
    expect(saved()).toEqual(Array(hidden).fill(expect.stringMatching(/^\..*\.part$/)))
  })
})

describe('a download that is cut', () => {
  const raw =
    (head, ...body) =>
    (_, outgoing) => {
      outgoing.socket.end(
        Buffer.concat(
          [`HTTP/1.1 200 OK\r\n${head}\r\n\r\n`, ...body].map((part) => Buffer.from(part)),
        ),
      )
      return never()
    }
  const closing = 'Connection: close'
  const chunk = [`${HALF.length.toString(16)}\r\n`, HALF, '\r\n']
  const ranged = (whole, sent) => (request, outgoing) => {
    const start = /\d+/.exec(request.headers.range ?? '')?.[0]
    if (!start) return raw(closing, sent)(request, outgoing)
    return new Response(whole.slice(start), { status: start < whole.length ? 206 : 416 })
  }

  test.for([
    ['short of its length', raw(`Content-Length: ${PICTURE.length}`, HALF)],
    [
      'short of its length, on a closing connection',
      raw(`Content-Length: 999\r\n${closing}`, HALF),
    ],
    ['between chunks', raw('Transfer-Encoding: chunked', ...chunk)],
    [
      'between chunks, on a closing connection',
      raw(`Transfer-Encoding: chunked\r\n${closing}`, ...chunk),
    ],
    ['with no length given', raw(closing, HALF)],
    ['with no length given, and no end mark in its format', ranged('frames of a film', 'frames')],
  ])('%s leaves no file', async ([, answer]) => {
    const { ended, saved } = await start('run', { 'GET /api/view': answer })
    expect(await ended).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/a\.png: .*(connection broke|Only a part)/),
    })
    expect(saved()).toEqual([])
  })

  test('is told from a whole one with no length given', async () => {
    const { ended, cwd, saved } = await start('run', { 'GET /api/view': ranged(PICTURE, PICTURE) })
    expect([(await ended).code, saved()]).toEqual([0, ['a.png']])
    expect(fs.readFileSync(join(cwd, 'out/a.png'))).toEqual(PICTURE)
  })
})

describe('a sign-in page with status 200', () => {
  const failure = { code: 1, stderr: expect.stringMatching(/a web page.* sign in/) }

  test.for(EVERY_STAGE)('fails %s at %s', async ([command, route]) => {
    const { ended } = await start(command, { [route]: signIn('text/html') })
    expect(await ended).toMatchObject(failure)
  })

  test.for([
    ['as HTML', signIn('text/html')],
    ['under another type', signIn('application/octet-stream')],
    ['as JSON', () => ({ error: 'Sign in' })],
    [
      'after a redirect',
      () => new Response('', { status: 302, headers: { location: '/in.html' } }),
    ],
  ])('is not saved when it comes %s', async ([, answer]) => {
    const routes = { 'GET /api/view': answer, 'GET /in.html': signIn('text/html') }
    const { ended, saved } = await start('run', routes)
    expect(await ended).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/a\.png: .*sign in/),
    })
    expect(saved()).toEqual([])
  })

  test('ends the wait for a job', async () => {
    const { server, ended } = await startWaiting(['--timeout', '5'])
    answerAll(server, signIn('text/html'))
    server.cut()
    expect(await ended).toMatchObject(failure)
  })
})

describe('a query in --backend', () => {
  const query = `/?token=${TOKEN}`

  test.for(Object.keys(COMMANDS))(
    'goes with all that %s sends, and nowhere else',
    async (command) => {
      const flags = command === 'convert' ? [] : ['--json']
      const { server, cwd, ended } = await start(command, {}, { query, flags })
      const { code, ...printed } = await ended
      expect(code).toBe(0)
      expect(server.upgrades).toHaveLength(command === 'run' ? 1 : 0)
      for (const { url } of [...server.requests, ...server.upgrades]) {
        expect(url.split('?')[1].split('&')).toContain(`token=${TOKEN}`)
      }
      const cache = fs.readFileSync(join(cwd, 'data/cache/definitions.json'), 'utf8')
      const bodies = server.requests.map(({ body }) => body)
      expect(JSON.stringify([printed, cache, bodies])).not.toContain('horse')
    },
  )

  test.for(STAGES)('is not printed when the error at %s repeats it', async (route) => {
    const echo = ({ url }) => new Response(`No ${url} ${decodeURIComponent(url)}`, { status: 500 })
    const { ended } = await start('run', { [route]: echo }, { query, flags: ['--json'] })
    const { code, stdout, stderr } = await ended
    expect([code, stderr]).toEqual([1, expect.stringContaining('500')])
    expect(stdout + stderr).not.toContain('horse')
  })
})
