import { expect, it } from 'vitest'
import { createApi, FakeServer } from './testing/FakeServer'

async function startedAs(argv) {
  const server = await FakeServer.start()
  server.routes['GET /api/system_stats'] = () => ({ system: { argv }, devices: [] })
  return { server, api: createApi(server) }
}

it('hides the passwords of the command line', async () => {
  const { api } = await startedAs([
    'comfyui',
    '--distributed-queue-connection-uri',
    'amqp://me:hunter2@broker',
    '--distributed-queue-connection-uri=amqp://me:hunter2@broker/?a=b',
    '--distributed-queue-conn',
    'amqps://me:x@hunter2@broker',
    '--openai-api-key',
    'hunter2',
    '--cpu',
  ])
  const { argv } = (await api.getSystemStats()).system
  expect(argv.join(' ')).not.toContain('hunter2')
  expect(argv).toContain('--cpu')
})

it.each([
  [
    ['C:\\ComfyUI\\main.py', '--cpu'],
    ['1', '2', '3'],
  ],
  [['/venv/bin/comfyui'], ['1', '2']],
  [['/src/comfy/cmd/main.py'], ['1', '2']],
  [
    ['main.py', '--distributed-queue-frontend'],
    ['1', '2'],
  ],
  [undefined, ['1', '2']],
])('a partial run on %j sends the nodes %j', async (argv, sent) => {
  const { server, api } = await startedAs(argv)
  const save = { class_type: 'Save', inputs: { images: ['1', 0] } }
  const output = { 1: { class_type: 'Make', inputs: {} }, 2: save, 3: save }
  await api.queuePrompt(0, { output }, { partialExecutionTargets: ['2'] })
  expect(Object.keys(JSON.parse(server.requests.at(-1).body).prompt)).toEqual(sent)
})
