import fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { eventually } from '@/api/testing/FakeServer'
import { stringifyJson } from '@/base/exactJson'
import { isolate, startComfy } from '@/library/testing/servers'
import { node as promptNode, temporaryFolder } from '@/server/testing/harness'
import { defs, LARGEST_SEED, node, paint, workflow } from '@/workflow/check/testing/samples'
import { ProgressBar } from './ProgressBar'
import { startWeft, weft } from './testing/weft'

isolate()

const good = JSON.stringify(
  workflow([node(1, 'Paint', paint()), node(2, 'Save')], [[1, 2, 'image']]),
)
const bad = JSON.stringify(workflow([node(1, 'Model', ['b.ckpt'], { title: 'Base\x1b[2J' })]))
const samples = () =>
  temporaryFolder({ defs: stringifyJson(defs), good, bad, cut: good.slice(0, 30) })

describe('weft convert', () => {
  test('prints the prompt of standard input, with every digit of a seed', async () => {
    const args = ['convert', '-', '--defs', 'defs', '--set', `1.seed=${LARGEST_SEED}`]
    const { code, stdout, stderr } = await weft([...args, '--set', 'Paint.text=a=b\nc'], {
      cwd: samples(),
      input: good,
    })
    expect([code, stderr]).toEqual([0, ''])
    expect(stdout).toContain(`"seed": ${LARGEST_SEED},`)
    expect(JSON.parse(stdout)[1].inputs.text).toBe('a=b\nc')
  })

  test('says how to supply definitions, until serving has cached some', async () => {
    const cwd = samples()
    expect(await weft(['convert', 'good', '--data', 'data'], { cwd })).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/good: The values of Paint cannot be named.*--defs/s),
    })

    const { url } = await startComfy()
    startWeft(['--backend', url, '--port', '0', '--data', 'data'], { cwd })
    await eventually(() => fs.accessSync(join(cwd, 'data/cache/definitions.json')))
    const { stdout, stderr } = await weft(['convert', 'good', '--data', 'data'], { cwd })
    expect(stderr).toContain(`Using the definitions cached from ${url}`)
    expect(JSON.parse(stdout)[1].inputs.style).toBe('oil')
  })
})

describe('weft check', () => {
  const check = (...args) => weft(['check', '--defs', 'defs', ...args], { cwd: samples() })

  test('passes a sound file', async () => {
    expect(await check('good')).toEqual({ code: 0, stdout: 'good: no problems\n', stderr: '' })
  })

  test('goes on past a file that it cannot read, and fails', async () => {
    const { code, stdout } = await check('absent', 'bad', 'good')
    expect(code).toBe(1)
    expect(stdout.split('\n')).toEqual([
      'absent: error: There is no such file.',
      'bad: error: Base\ufffd[2J (node 1): The model “b.ckpt” for “name” is not on the server.',
      'good: no problems',
      'Files with errors: 2 of 3.',
      '',
    ])
  })

  test('reports in JSON', async () => {
    const { code, stdout } = await check('bad', 'cut', '--json')
    expect(code).toBe(1)
    expect(JSON.parse(stdout)).toMatchObject([
      { file: 'bad', ok: false, problems: [{ kind: 'missing-model', value: 'b.ckpt' }] },
      { file: 'cut', ok: false, error: expect.stringContaining('line 1') },
    ])
  })
})

describe('weft run', () => {
  test('runs on the engine, and its picture holds the exact values', async () => {
    const prompt = {
      1: promptNode('PrimitiveInt', { value: 0 }),
      2: promptNode('PreviewAny', { source: ['1', 0] }),
      3: promptNode('EmptyImage', { width: 2, height: 2, batch_size: 1, color: 0 }),
      4: promptNode('SaveImage', { images: ['3', 0], filename_prefix: 'black' }),
    }
    const [cwd, digits] = [temporaryFolder({ a: JSON.stringify(prompt) }), '9223372036854775807']
    const picture = join('out', 'black_00001_.png')
    expect(
      await weft(['run', 'a', '--set', `Int.value=${digits}`, '--out', 'out'], { cwd }),
    ).toEqual({
      code: 0,
      stdout: `${digits}\n${picture}\n`,
      stderr: expect.stringMatching(/built-in engine.*% Save Image/s),
    })
    const { stdout } = await weft(['convert', picture, '--to', 'workflow'], { cwd })
    expect(stdout).toContain(`"value": ${digits}`)
  })

  describe.skipIf(process.platform === 'win32')('on Ctrl+C', () => {
    /** Another client's job is running, and ours waits behind it. */
    async function queueSecond() {
      const server = await startComfy()
      server.running.add(server.enqueue({ client_id: 'another' }).prompt_id)
      const args = ['run', 'good', '--backend', server.url, '--set', `1.seed=${LARGEST_SEED}`]
      const command = startWeft(args, { cwd: samples() })
      await eventually(() => expect(command.seen.stderr).toContain('Waiting in the queue'))
      const bodies = (route) =>
        server.requests.filter((request) => request.route === route).map(({ body }) => body)
      return { server, bodies, ...command }
    }

    async function interruptRunning() {
      const queued = await queueSecond()
      queued.server.begin('job-2')
      await eventually(() => expect(queued.seen.stderr).toContain('% Paint'))
      queued.child.kill('SIGINT')
      await eventually(() => expect(queued.server.count('POST /api/interrupt')).toBe(1))
      return queued
    }

    test('takes its waiting job off the queue, and interrupts nothing', async () => {
      const { server, bodies, child, ended } = await queueSecond()
      child.kill('SIGINT')
      expect(await ended).toMatchObject({ code: 130, stderr: expect.stringContaining('taken off') })
      expect([...server.queue.keys()]).toEqual(['job-1'])
      expect(bodies('POST /api/interrupt')).toEqual([])
      expect(bodies('POST /api/prompt')[0]).toContain(`"seed":${LARGEST_SEED},`)
    })

    test('interrupts its running job by id, and waits to hear that it stopped', async () => {
      const { server, bodies, ended } = await interruptRunning()
      server.send('execution_interrupted', { prompt_id: 'job-2', node_id: '1' })
      expect(await ended).toMatchObject({
        code: 130,
        stderr: expect.stringContaining('interrupted'),
      })
      expect(bodies('POST /api/interrupt')).toEqual(['{"prompt_id":"job-2"}'])
    })

    test('leaves at the second one, and claims no stop', async () => {
      const { child, ended } = await interruptRunning()
      child.kill('SIGINT')
      const { code, stderr } = await ended
      expect(code).toBe(130)
      expect(stderr).not.toContain('interrupted')
    })
  })

  test('redraws one line on a terminal', () => {
    const written = []
    const bar = new ProgressBar({ isTTY: true, write: (text) => written.push(text) })
    const node = { id: '3', title: 'Sampler', value: 5, max: 20 }
    for (const fraction of [0.25, 0.25, 0.5]) bar.show({ status: 'running', fraction, node })
    expect(written).toEqual([
      expect.stringMatching(/^\r.*█{6}░{18} {2}25% Sampler 5\/20[^\n]*$/),
      expect.stringMatching(/^\r.* 50% Sampler/),
    ])
  })
})
