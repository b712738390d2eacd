import { describe, expect, it } from 'vitest'
import { SimulatedBrowser } from '../testing/SimulatedBrowser'

const FAST = { there: 1, back: 1 }
const statuses = (jobs) => jobs.map(({ status }) => status)

/** Job `a` runs for a minute, and the others wait. */
async function start(values = 'abcd', prepare = (_browser) => {}) {
  const browser = new SimulatedBrowser()
  browser.server.jobTime = () => 60_000
  prepare(browser)
  const page = browser.open('window', ['A'])
  page.api.apiKey = 'secret-key'
  const jobs = []
  for (const value of values) jobs.push(await browser.finish(page.submit(value)))
  await browser.wait(500)
  const order = async () => {
    await browser.wait(600_000 - 1)
    return browser.server.started.join('')
  }
  return { browser, server: browser.server, page, jobs, order }
}

describe('a batch', () => {
  const letters = (count) => Array.from({ length: count }, (_, at) => String.fromCharCode(97 + at))
  const SLOW = { there: 100, back: 100 }
  const slowly = (browser) => (browser.network = () => SLOW)

  it.each([0, 150, 250, 750, 850])(
    'goes on in order if the page is closed after %i ms',
    async (time) => {
      const { browser, server, page } = await start('', slowly)
      server.jobTime = () => 10
      await browser.finish(page.queue(letters(12)))
      await browser.wait(time)
      page.close()
      await browser.wait(20_000)
      expect(server.accepted.length).toBeLessThan(6)
      await browser.finish(browser.open('later', ['A']).restored)
      await browser.wait(1000)
      expect(server.started).toEqual(letters(12))
    },
  )

  it('is taken over by another window', async () => {
    const { browser, page, order } = await start('', slowly)
    await browser.finish(browser.open('other', []).restored)
    await browser.finish(page.queue(letters(8)))
    await browser.wait(500)
    page.close()
    expect(await order()).toBe('abcdefgh')
  })

  it('waits for a server that is away, and says why', async () => {
    const { browser, page, order } = await start('a')
    const stalls = []
    page.outbox.stalls.on((error) => stalls.push(error?.message))
    browser.network = () => ({ ...FAST, losesRequest: true })
    const { tracked } = await browser.finish(page.queue(['b', 'c']))
    await browser.wait(120_000)
    expect(tracked).toMatchObject(Array(2).fill({ status: 'waiting', isUnsent: true }))
    browser.network = () => FAST
    expect(await order()).toBe('abc')
    expect([stalls[0], stalls.at(-1)]).toEqual(['The server cannot be reached.', undefined])
  })

  it('outlasts a gateway that turns every request away for a while', async () => {
    const { browser, server, page, order } = await start('')
    server.refuses = () => 429
    await browser.finish(page.queue(['a', 'b']))
    await browser.wait(10_000)
    server.refuses = () => undefined
    expect(await order()).toBe('ab')
  })

  it('for the front overtakes one that is being sent, and keeps its own order', async () => {
    const { browser, page, order } = await start('a', slowly)
    await browser.finish(page.queue(['b', 'c', 'd', 'e']))
    await browser.wait(250)
    await browser.finish(page.queue(['x', 'y', 'z'], { number: -1 }))
    await browser.wait(700)
    expect(page.runs.lineOf('waiting').filter(({ isUnsent }) => !isUnsent)).toHaveLength(4)
    expect(await order()).toBe('axyzbcde')
  })

  it('for the front keeps its order when the first reply is lost', async () => {
    const { browser, page, order } = await start('ab')
    let posts = 0
    browser.network = (route) => ({ ...FAST, losesReply: route === 'POST /prompt' && !posts++ })
    await browser.finish(page.queue(['x', 'y', 'z'], { number: -1 }))
    expect(await order()).toBe('axyzb')
  })

  it('can be cancelled, paused and moved before it is sent', async () => {
    const { browser, server, page, order } = await start('a', slowly)
    const { tracked, jobs } = await browser.finish(page.queue([...'bcdefgh']))
    const [b, , , e, f, g, h] = tracked
    await browser.finish(Promise.all([page.runs.cancel([e]), page.outbox.pause([f])]))
    await browser.finish(page.outbox.move([h], b))
    await browser.finish(page.outbox.move([b]))
    await expect(jobs[3].reply.promise).rejects.toThrow('cancelled')
    await browser.wait(5000)
    expect(server.accepted.map(({ prompt_id }) => prompt_id)).not.toContain(f.id)
    expect(statuses([e, f, g])).toEqual(['cancelled', 'paused', 'waiting'])
    await browser.finish(page.outbox.resume([f]))
    await browser.finish(page.submit('z'))
    expect(await order()).toBe('ahcdgbfz')
  })

  it.each([
    ['first', 'a', {}, 'z', ['cancelled', 'cancelled', 'cancelled']],
    ['second', 'b', {}, 'acz', ['succeeded', 'paused', 'succeeded']],
    ['first, in a sweep,', 'a', { isVaried: true }, 'bcz', ['cancelled', 'succeeded', 'succeeded']],
  ])('whose %s job is refused', async (_, refused, options, started, endings) => {
    for (const reason of ['No such model', 500]) {
      const { browser, server, page, order } = await start('')
      server.refuses = ({ prompt }) => prompt[1].inputs.value === refused && reason
      const { tracked, jobs } = await browser.finish(page.queue(['a', 'b', 'c'], options))
      await browser.finish(page.queue(['z']))
      expect([await order(), statuses(tracked)]).toEqual([started, endings])
      await expect(jobs['ab'.indexOf(refused)].reply.promise).rejects.toThrow(/No/)
    }
  })

  it('gives its jobs file names of their own on the distributed server alone', async () => {
    for (const [argv, name] of [
      [['main.py'], /^out$/],
      [['comfyui', '--distributed-queue-frontend'], /^out_job-[\da-f]{8}$/],
    ]) {
      const { browser, server, page } = await start('', ({ server }) => (server.argv = argv))
      const output = { 1: { class_type: 'Save', inputs: { filename_prefix: 'out' } } }
      await browser.finish(Promise.all([0, 1].map(() => page.api.queuePrompt(0, { output }))))
      const names = server.accepted.map(({ prompt }) => prompt[1].inputs.filename_prefix)
      expect(names).toEqual([expect.stringMatching(name), expect.stringMatching(name)])
      expect(new Set(names).size).toBe(argv.length)
    }
  })
})

describe('pausing', () => {
  it('takes waiting jobs off the server, and sends them back in order after a reload', async () => {
    const { browser, server, page, jobs, order } = await start()
    expect(await browser.finish(page.outbox.pause(jobs))).toEqual([])
    expect(statuses(jobs)).toEqual(['running', 'paused', 'paused', 'paused'])
    page.close()
    expect(await order()).toBe('a')

    const next = browser.open('another', ['A'])
    next.api.apiKey = 'newer-key'
    await browser.finish(next.restored)
    expect(next.runs.jobs.get(jobs[0].id).nodes.get('1').output).toEqual({ text: ['a'] })
    expect(
      JSON.stringify(
        [...browser.store.entries, ...browser.store.requests].map(([, each]) =>
          typeof each === 'function' ? each() : each,
        ),
      ),
    ).not.toContain('-key')
    await browser.finish(next.outbox.resume(next.runs.lineOf('paused')))
    expect(await order()).toBe('abcd')
    expect(server.accepted.at(-1)).toMatchObject({
      prompt_id: jobs[3].id,
      client_id: 'another',
      extra_data: { api_key_comfy_org: 'newer-key' },
    })
  })

  it('leaves jobs on the server when they cannot be stored', async () => {
    const { browser, page, jobs, order } = await start()
    browser.isStorageFull = true
    await expect(browser.finish(page.outbox.pause(jobs))).rejects.toThrow('quota')
    expect(await order()).toBe('abcd')
  })

  it('does not hold a job that ran while it was being withdrawn', async () => {
    const { browser, server, page, jobs, order } = await start()
    await browser.wait(59_000)
    const times = [10, 60_000]
    server.jobTime = () => times.shift() ?? 10
    browser.network = (route) => (route === 'POST /queue' ? { there: 2000, back: 1 } : FAST)
    await browser.finish(page.outbox.pause(jobs))
    await browser.finish(page.outbox.resume(jobs))
    expect(await order()).toBe('abcd')
  })

  it('sends each job once when two windows resume together', async () => {
    const { browser, page, jobs, order } = await start()
    const other = browser.open('other', [])
    await browser.finish(Promise.all([page.outbox.pause(jobs), other.restored]))
    await browser.wait(100)
    const resumed = [page, other].map(({ outbox, runs }) => outbox.resume(runs.lineOf('paused')))
    await browser.finish(Promise.all(resumed))
    expect(await order()).toBe('abcd')
  })

  it('keeps a job that the server refuses, and sends the rest', async () => {
    const { browser, server, page, jobs, order } = await start()
    const reasons = []
    page.outbox.refusals.on(({ id }, { message }) => reasons.push([id, message]))
    await browser.finish(page.outbox.pause(jobs))
    server.refuses = ({ prompt }) => prompt[1].inputs.value === 'c' && 'No such model'
    await browser.finish(page.outbox.resume(jobs))
    expect([await order(), jobs[2].status]).toEqual(['abd', 'paused'])
    expect(reasons).toEqual([[jobs[2].id, 'No such model']])
  })

  it('cancels paused and waiting jobs, in every window', async () => {
    const { browser, page, jobs, order } = await start()
    const other = browser.open('other', [])
    await browser.finish(Promise.all([page.outbox.pause([jobs[1]]), other.restored]))
    const twins = jobs.map(({ id }) => other.runs.jobs.get(id))
    expect(await browser.finish(page.runs.cancel(jobs.slice(1, 3)))).toEqual([])
    expect(await order()).toBe('ad')
    for (const each of [jobs, twins])
      expect(statuses(each)).toEqual(['succeeded', 'cancelled', 'cancelled', 'succeeded'])
  })
})

describe('moving', () => {
  it('sends only the moved job again, and leaves later runs at the front or back', async () => {
    const { browser, server, page, jobs, order } = await start('abcde')
    await browser.finish(page.outbox.move([jobs[3]], jobs[1]))
    await browser.finish(page.outbox.move([jobs[1]]))
    expect(server.accepted).toHaveLength(7)
    await browser.finish(Promise.all([page.submit('z'), page.submit('y', 'A', -1)]))
    expect(await order()).toBe('aydcebz')
  })

  it('keeps finding room between the same two jobs', async () => {
    const { browser, server, page } = await start('abcde')
    for (let turn = 0; turn < 80; turn++) {
      const [first, second, third, last] = page.runs.lineOf('waiting')
      await browser.finish(page.outbox.move([third], second))
      expect(server.waiting.map(([, id]) => id)).toEqual(
        [first, third, second, last].map(({ id }) => id),
      )
    }
  })
})

describe('a restart of the server', () => {
  it('leaves the outcome unknown, also after a reload, until the user decides', async () => {
    const { browser, server, page, jobs, order } = await start()
    await browser.finish(page.outbox.pause([jobs[3]]))
    server.restart()
    expect(await order()).toBe('a')
    expect(statuses(jobs)).toEqual(['unknown', 'unknown', 'unknown', 'paused'])

    page.close()
    const { outbox, runs, restored } = browser.open('window', ['A'])
    await browser.finish(restored)
    const again = jobs.map(({ id }) => runs.jobs.get(id))
    await browser.finish(outbox.dismiss([again[0]]))
    await browser.finish(outbox.resume(again.slice(1)))
    expect(await order()).toBe('abcd')
    expect(statuses(again)).toEqual(['unknown', 'succeeded', 'succeeded', 'succeeded'])
  })

  it('does not take for paused a job that may have run while the page was gone', async () => {
    const { browser, server, page, jobs, order } = await start('ab')
    browser.network = (route) => ({ ...FAST, losesRequest: route === 'POST /queue' })
    await expect(browser.finish(page.outbox.pause(jobs))).rejects.toThrow()
    page.close()
    expect(await order()).toBe('ab')
    server.restart()
    const { runs, restored } = browser.open('window', ['A'])
    await browser.finish(restored)
    expect(runs.jobs.get(jobs[1].id).status).toBe('unknown')
  })
})

describe.each([
  ['names its mode', ['comfyui', '--distributed-queue-frontend']],
  ['has its flags in a file', ['comfyui']],
])('a distributed server that %s', (_, argv) => {
  const prepare = ({ server }) => Object.assign(server, { argv, ignoresDeletes: true })

  it.each([
    ['paused', ({ outbox }, jobs) => outbox.pause([jobs[2]])],
    ['moved', ({ outbox }, jobs) => outbox.move([jobs[2]], jobs[1])],
    ['cancelled', ({ runs }, jobs) => runs.cancel([jobs[2]])],
  ])('is not said to have %s a job', async (_, act) => {
    const { browser, page, jobs, order } = await start('abc', prepare)
    expect(await browser.finish(act(page, jobs))).toEqual([jobs[2]])
    expect(page.runs.lineOf('waiting')).toEqual(jobs.slice(1))
    expect(await order()).toBe('abc')
  })
})
