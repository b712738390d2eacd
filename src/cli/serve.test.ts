import { describe, expect, test } from 'vitest'
import { parseBackend } from '@/library/places'
import { serve, temporaryFolder } from '@/server/testing/harness'
import { startServer } from '@/server/server'
import { chooseBackend } from './chooseBackend'
import { serveCommand } from './serve'

const answering = (body) => ({
  request: (_, response) => response.end(body),
  close: async () => {},
})

/** The address of a server that has just stopped. */
async function deadAddress() {
  const options = { host: '127.0.0.1', port: 0, root: temporaryFolder(), backend: answering('') }
  const server = await startServer(options)
  await server.close()
  return new URL(server.url)
}

describe('choosing a backend', () => {
  const comfy = async () => new URL(await serve(answering('{"system":{}}')))
  const dataFolder = () => temporaryFolder({ 'input/example.png': '' })

  test('takes the local ComfyUI if one answers, unless the engine is asked for', async () => {
    const [local, data] = [await comfy(), dataFolder()]
    expect((await chooseBackend({ data }, local)).summary).toBe(`Using ComfyUI at ${local.origin}.`)
    const { summary } = await chooseBackend({ data, engine: true }, local)
    expect(summary).toBe(`Using the built-in engine, with its files in ${data}.`)
  })

  test('takes the engine if nothing answers, or something else', async () => {
    for (const local of [await deadAddress(), new URL(await serve(answering('<html>')))]) {
      const { backend, summary } = await chooseBackend({ data: dataFolder() }, local)
      expect(summary).toMatch(/^No ComfyUI answers at .* Using the built-in engine/)
      expect((await fetch(`${await serve(backend)}api/object_info`)).ok).toBe(true)
    }
  })

  test('keeps to a named backend that is down, and says so without its password', async () => {
    const { host } = await deadAddress()
    const backend = parseBackend(`me:hunter2@${host}?token=hunter2`)
    expect(await chooseBackend({ backend, data: dataFolder() }, await comfy())).toMatchObject({
      unreachable: true,
      summary: `Cannot reach ComfyUI at http://${host}: nothing listens there. The editor will connect once it answers.`,
    })
  })
})

describe('weft serve', () => {
  function weft(...flags) {
    const command = serveCommand()
      .exitOverride()
      .configureOutput({ writeErr: () => {} })
    const data = temporaryFolder({ 'input/example.png': '' })
    return command.parseAsync(['--engine', '--port', '0', '--data', data, ...flags], {
      from: 'user',
    })
  }

  test('names a busy port in one line', async () => {
    const { port } = new URL(await serve(answering('')))
    await expect(weft('--port', port)).rejects.toThrow(
      `Port ${port} is in use. Stop what uses it, or choose another with --port.`,
    )
  })

  test.for([
    [['--port', '70000'], 'A port is a number'],
    [['--host', ''], 'must not be empty'],
    [['--backend', 'ftp://127.0.0.1'], 'takes an http or https URL'],
    [['--backend', 'http://127.0.0.1:1'], 'cannot be used with'],
    [['--data', import.meta.filename], 'Cannot start the built-in engine'],
  ])('refuses %j', async ([flags, reason]) => {
    await expect(weft(...flags)).rejects.toThrow(reason)
  })
})
