import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { eventually } from '@/api/testing/FakeServer'
import { isolate } from '@/library/testing/servers'
import { createEngine } from '@/server/engine/engine'
import { startEcho } from '@/server/testing/echo'
import { node, openSocket, rawRequest, serve, temporaryFolder } from '@/server/testing/harness'
import { startWeft, weft } from './testing/weft'

isolate()

const SECRET = 'correct-horse-battery'
const hasOpenSsl = !spawnSync('openssl', ['version']).error

function makeCertificate(cwd) {
  const flags = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert
    -subj /CN=test -addext subjectAltName=IP:127.0.0.1`
  spawnSync('openssl', flags.split(/\s+/), { cwd })
  return { key: fs.readFileSync(join(cwd, 'key')), cert: fs.readFileSync(join(cwd, 'cert')) }
}

test.runIf(hasOpenSsl)(
  'serving reaches HTTPS under a prefix with headers, and prints none',
  async () => {
    const cwd = temporaryFolder({ headers: `X-Gate: ${SECRET}\r\n\r\n` })
    const { host } = await startEcho(makeCertificate(cwd))
    const backend = ['--backend', `https://me:${SECRET}@${host}/comfy`, '--data', '.']
    const headers = ['--header', '@headers', '--header', 'X-Team: blue']
    const env = { NODE_EXTRA_CA_CERTS: 'cert' }
    const { seen } = startWeft(['--port', '0', ...backend, ...headers], { cwd, env })
    await eventually(() => expect(seen.stdout).toContain('Weft is at'))
    const [url] = /http\S+/.exec(seen.stdout)

    const sent = {
      'x-gate': SECRET,
      'x-team': 'blue',
      authorization: `Basic ${btoa(`me:${SECRET}`)}`,
    }
    const answer = await rawRequest(url, '/api/queue', { headers: { origin: new URL(url).origin } })
    expect(answer.status).toBe(200)
    expect(JSON.parse(answer.text)).toMatchObject({ url: '/comfy/api/queue', headers: sent })
    const { until } = await openSocket(url, 'ws')
    expect(await until(Boolean)).toMatchObject({ url: '/comfy/ws', headers: sent })
    expect(JSON.stringify([seen, answer.headers, await rawRequest(url, '/')])).not.toContain(SECRET)

    const untrusting = await weft(['check', 'headers', ...backend], { cwd })
    expect(untrusting.stderr).toMatch(/^Cannot reach .* its certificate is not trusted.*\n$/)
  },
)

test('a run sends its headers with every request and on the socket, and keeps none', async () => {
  const prompt = {
    1: node('PrimitiveInt', { value: 7 }),
    2: node('PreviewAny', { source: ['1', 0] }),
  }
  const cwd = temporaryFolder({ prompt: JSON.stringify(prompt) })
  const engine = await createEngine(temporaryFolder({ 'input/example.png': '' }))
  const { origin } = new URL(await serve(engine, undefined, { token: SECRET }))
  const run = (header) =>
    weft(['run', 'prompt', '--backend', origin, '--data', 'data', '--header', header], { cwd })

  expect(await run(`Authorization: Bearer ${SECRET}`)).toMatchObject({ code: 0, stdout: '7\n' })
  for (const entry of fs.readdirSync(cwd, { recursive: true, withFileTypes: true })) {
    if (entry.isFile())
      expect(fs.readFileSync(join(entry.parentPath, entry.name), 'utf8')).not.toContain(SECRET)
  }
  for (const [header, reason] of [
    [`Authorization: Bearer not-${SECRET}`, 'it refuses Weft (status 401)'],
    [`Bearer ${SECRET}`, 'Write a header as'],
    [`Bad name: ${SECRET}`, 'Write a header as'],
  ]) {
    const { code, stderr } = await run(header)
    expect([code, stderr]).toEqual([1, expect.stringContaining(reason)])
    expect(stderr).not.toContain(SECRET)
  }
})
