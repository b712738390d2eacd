import { describe, expect, test, vi } from 'vitest'
import { stringifyJson } from '@/base/exactJson'
import { LGraph } from '@/graph'
import { lastSeedOf } from '@/graph/widgets/lastSeed'
import { nodeHost, registerNodeDefs, registerVirtualNodes } from '@/nodes'
import { compilePrompt, repairWorkflow } from '@/workflow'
import { defs, node, paint, workflow } from '@/workflow/check/testing/samples'
import { ComfyApi } from '../ComfyApi'
import { makeRuns } from './makeRuns'

registerNodeDefs({ ...defs, Paint: { ...defs.Paint, output_node: false } })
registerVirtualNodes()

const widgetOf = (graph, id, name) => graph.getNodeById(id).widgets.find((w) => w.name === name)
const valuesOf = (key, values) => values.map((value) => [{ key, value: String(value) }])

/** Two branches whose seeds count up from 10 and 20, and a server that must not be asked. */
function start(text = 'cat') {
  const counting = (seed) => paint({ seed, text }).with(1, 'increment')
  const nodes = [node(1, 'Paint', counting(10)), node(2, 'Paint', counting(20))]
  const saved = workflow(
    [...nodes, node(3, 'Save'), node(4, 'Save')],
    [
      [1, 3, 'image'],
      [2, 4, 'image'],
    ],
  )
  const graph = new LGraph(repairWorkflow(saved).workflow)
  const api = new ComfyApi({ baseUrl: 'http://unreached' })
  api.fetchApi = vi.fn(() => new Promise(() => {}))
  const source = {
    graph,
    api,
    onSentByPack: vi.fn(),
    hasExtensions: true,
    graphToPrompt: async () => ({
      output: await compilePrompt(graph),
      workflow: graph.serialize(),
    }),
  }
  const make = async (order) => {
    const batch = await makeRuns({ owner: 'A', ...order }, source)
    const requests = batch.jobs.map((_, index) => batch.requestAt(index))
    const sent = (id, name) => requests.map(({ prompt }) => prompt[id].inputs[name])
    return { batch, requests, sent }
  }
  const wrap = (wrapper) => {
    const original = api.queuePrompt.bind(api)
    api.queuePrompt = (...args) => wrapper(original, ...args)
  }
  const seeds = () => [1, 2].map((id) => widgetOf(graph, id, 'seed').value)
  return { graph, api, source, make, wrap, seeds }
}

describe('a batch', () => {
  test('is fixed with no request, and its seeds move on as if one by one', async () => {
    const { api, make, seeds } = start()
    const { sent, requests } = await make({ runs: 3 })
    expect([sent(1, 'seed'), seeds()]).toEqual([
      [10, 11, 12],
      [13, 23],
    ])
    const saved = requests.map(({ extra_data }) => extra_data.extra_pnginfo.workflow)
    expect(saved.map(({ nodes }) => nodes[0].widgets_values[0])).toEqual([10, 11, 12])
    expect(api.fetchApi).not.toHaveBeenCalled()
  })

  test('stores its workflow once', async () => {
    const { make } = start('a long prompt, '.repeat(2000))
    const { template, jobs } = (await make({ runs: 20 })).batch.pack([], 'client', 'page')
    expect(template.length).toBeGreaterThan(100_000)
    expect(JSON.stringify(jobs).length).toBeLessThan(20 * 1000)
  })

  test.each(['after', 'before'])('moves only the seeds that it uses, %s a run', async (mode) => {
    const spy = vi.spyOn(nodeHost, 'controlMode').mockReturnValue(mode)
    const { graph, make, seeds } = start()
    await make({ runs: 1 })
    const [, unused] = seeds()
    expect((await make({ runs: 2, targets: ['3'] })).sent(1, 'seed')).toEqual([11, 12])
    graph.getNodeById(4).mode = 2
    await make({ runs: 1 })
    graph.getNodeById(2).mode = 4
    await make({ runs: 1 })
    expect(seeds()[1]).toBe(unused)
    expect(lastSeedOf(widgetOf(graph, 2, 'control_after_generate'))).toBe(20)
    spy.mockRestore()
  })

  test('stops when it is cancelled, also in the middle of a wait', async () => {
    const { graph, source, make } = start()
    const controller = new AbortController()
    source.signal = controller.signal
    widgetOf(graph, 1, 'text').serializeValue = () => new Promise(() => controller.abort())
    await expect(make({ runs: 5 })).rejects.toMatchObject({ name: 'AbortError' })
  })
})

describe('wrappers of api.queuePrompt', () => {
  test("change each job, and get the server's reply when it comes", async () => {
    const { make, wrap } = start()
    const replies = []
    wrap(async (original, number, { output }) => {
      output[1].inputs.text += '!'
      replies.push(await original(number, { output }))
    })
    const { batch, sent, requests } = await make({ runs: 2, targets: ['3'] })
    expect([sent(1, 'text'), replies]).toEqual([['cat!', 'cat!'], []])
    expect(requests[1]).toMatchObject({
      partial_execution_targets: ['3'],
      extra_data: { weft: { owner: 'A', batch: { index: 1, size: 2 } } },
    })
    batch.jobs[1].reply.resolve({ prompt_id: 'x' })
    await vi.waitFor(() => expect(replies).toEqual([{ prompt_id: 'x' }]))
  })

  test('may send the request themselves', async () => {
    const { source, wrap } = start()
    wrap(async () => ({ prompt_id: 'theirs', number: 4 }))
    const batch = await makeRuns({ owner: 'A', runs: 1 }, source)
    expect(batch.pack([], 'client', 'page').jobs).toEqual([])
    expect(source.onSentByPack.mock.calls).toMatchObject([
      [{ prompt_id: 'theirs' }, { extra_data: { weft: { owner: 'A' } } }],
    ])
  })

  test('may queue a prompt of their own first, and pass on a copy of ours', async () => {
    const { api, make, wrap } = start()
    api.kind.isLearnt = true
    wrap(async (original, ...args) => {
      void original(0, { output: { 1: { class_type: 'FreeMemory', inputs: {} } } })
      await Promise.resolve()
      return original(...structuredClone(args))
    })
    expect((await make({ runs: valuesOf('1.seed', [1, 2]) })).sent(1, 'seed')).toEqual([1, 2])
    expect(api.fetchApi.mock.calls.map(([, { body }]) => body.includes('FreeMemory'))).toEqual([
      true,
      true,
    ])
  })

  test('may wait for each reply before they pass on the next job', async () => {
    const { make, wrap } = start()
    const ids = []
    let last = Promise.resolve()
    wrap((original, ...args) => {
      const reply = last.then(() => original(...args))
      last = reply.then(({ prompt_id }) => ids.push(prompt_id))
      return reply
    })
    const { batch, sent } = await make({ runs: 4 })
    await last
    expect([sent(1, 'seed'), ids]).toEqual([[10, 11, 12, 13], batch.jobs.map(({ id }) => id)])
  })

  test('that send nothing are told of', async () => {
    const { make, wrap } = start()
    wrap(async () => {})
    await expect(make({ runs: 1 })).rejects.toThrow('was not sent')
  })

  test('cannot queue a job that was cancelled while they had it', async () => {
    const { api, source, make, wrap } = start()
    const controller = new AbortController()
    source.signal = controller.signal
    let passOn
    wrap((original, ...args) => {
      controller.abort()
      return new Promise((resolve) => (passOn = () => resolve(original(...structuredClone(args)))))
    })
    await expect(make({ runs: 1 })).rejects.toMatchObject({ name: 'AbortError' })
    passOn()
    await new Promise((resolve) => setTimeout(resolve))
    expect(api.fetchApi).not.toHaveBeenCalled()
  })
})

describe('a sweep', () => {
  test('has its values in the graph for every hook, and leaves the graph as it was', async () => {
    const { graph, make, wrap } = start()
    const before = stringifyJson(graph.serialize())
    const seen = []
    const look = (hook) => () => void seen.push(`${hook} ${widgetOf(graph, 1, 'style').value}`)
    Object.assign(widgetOf(graph, 2, 'tiled'), {
      beforeQueued: look('before'),
      serializeValue: look('serialize'),
      afterQueued: look('after'),
    })
    wrap((original, ...args) => (look('queue')(), original(...args)))
    const { sent } = await make({ runs: valuesOf('1.style', ['ink', 'oil']) })
    const hooks = ['before', 'serialize', 'queue', 'after']
    expect(seen).toEqual(['ink', 'oil'].flatMap((style) => hooks.map((hook) => `${hook} ${style}`)))
    expect(sent(2, 'seed')).toEqual([20, 20])
    expect(stringifyJson(graph.serialize())).toBe(before)
  })

  test('leaves nothing to chance from one cell to the next', async () => {
    const choice = `{${[...'abcdefghijklmnop'].join('|')}}`
    const { make, wrap } = start(choice.repeat(4))
    wrap((original, number, compiled) => {
      compiled.output[2].inputs.tiled = Math.random() < 0.5
      return original(number, compiled)
    })
    const texts = Array.from({ length: 12 }, (_, count) => choice.repeat(count))
    const { sent } = await make({ runs: valuesOf('1.text', texts) })
    expect([...new Set(sent(2, 'text'))]).toEqual([expect.stringMatching(/^[a-p]{4}$/)])
    expect(new Set(sent(2, 'tiled')).size).toBe(1)
    expect(Math.random.toString()).toContain('native')
    const again = await make({ runs: valuesOf('1.text', texts) })
    expect(again.sent(1, 'text').at(-1)).not.toBe(sent(1, 'text').at(-1))
  })

  test("holds a pack's counter still, and not what follows from a swept value", async () => {
    const { make, wrap } = start()
    let counter = 100
    wrap((original, number, compiled) => {
      const { output, workflow } = compiled
      output[2].inputs.seed = workflow.nodes[1].widgets_values[0] = counter++
      output[2].inputs.text = `as ${output[1].inputs.seed}`
      return original(number, compiled)
    })
    const { sent, requests } = await make({ runs: valuesOf('1.seed', [1, 2, 3]) })
    expect([sent(2, 'seed'), sent(2, 'text')]).toEqual([
      [100, 100, 100],
      ['as 1', 'as 2', 'as 3'],
    ])
    expect(requests[2].extra_data.extra_pnginfo.workflow.nodes[1].widgets_values[0]).toBe(100)
  })
})

test('a prompt is of one moment, though a value is awaited', async () => {
  const { graph } = start()
  let finish
  widgetOf(graph, 1, 'style').serializeValue = () => new Promise((resolve) => (finish = resolve))
  const compiling = compilePrompt(graph)
  widgetOf(graph, 2, 'text').value = 'later'
  graph.remove(graph.getNodeById(4))
  finish('ink')
  expect(await compiling).toMatchObject({
    1: { inputs: { style: 'ink' } },
    2: { inputs: { text: 'cat' } },
    4: { inputs: { image: ['2', 0] } },
  })
})
