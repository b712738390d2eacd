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

describe('pausing', () => {
  it('takes waiting jobs off the server, and sends them back in order after a reload', async () => {
    const { browser, server, page, jobs, order } = await start()
    expect(await browser.finish(page.keeper.pause(jobs))).toEqual([])
    expect(statuses(jobs)).toEqual(['running', 'paused', 'paused', 'paused'])
    page.close()
    expect(await order()).toBe('a')

    const next = browser.open('another', ['A'])
    next.api.apiKey = 'newer-key'
    await browser.finish(next.restored)
    expect(next.runs.jobs.get(jobs[0].id).nodes.get('1').output).toEqual({ text: ['a'] })
    expect(JSON.stringify([...browser.entries, ...browser.requests])).not.toContain('-key')
    await browser.finish(next.keeper.resume(next.runs.lineOf('paused')))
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
    await expect(browser.finish(page.keeper.pause(jobs))).rejects.toThrow('quota')
    expect(await order()).toBe('abcd')
  })

  it('does not hold a job that ran while it was being withdrawn', async () => {
    const { browser, server, page, jobs, order } = await start()
    await browser.wait(59_000)
    const times = [10, 60_000]
    server.jobTime = () => times.shift() ?? 10
    browser.network = (route) => (route === 'POST /queue' ? { there: 2000, back: 1 } : FAST)
    await browser.finish(page.keeper.pause(jobs))
    await browser.finish(page.keeper.resume(jobs))
    expect(await order()).toBe('abcd')
  })

  it('sends each job once when two windows resume together', async () => {
    const { browser, page, jobs, order } = await start()
    const other = browser.open('other', [])
    await browser.finish(Promise.all([page.keeper.pause(jobs), other.restored]))
    await browser.wait(100)
    const resumed = [page, other].map(({ keeper, runs }) => keeper.resume(runs.lineOf('paused')))
    await browser.finish(Promise.all(resumed))
    expect(await order()).toBe('abcd')
  })

  it('keeps a job that the server refuses, and sends the rest', async () => {
    const { browser, server, page, jobs, order } = await start()
    const reasons = []
    page.keeper.refusals.on((id, { message }) => reasons.push([id, message]))
    await browser.finish(page.keeper.pause(jobs))
    server.refuses = ({ prompt }) => prompt[1].inputs.value === 'c' && 'No such model'
    await browser.finish(page.keeper.resume(jobs))
    expect([await order(), jobs[2].status]).toEqual(['abd', 'paused'])
    expect(reasons).toEqual([[jobs[2].id, 'No such model']])
  })

  it('cancels paused and waiting jobs, in every window', async () => {
    const { browser, page, jobs, order } = await start()
    const other = browser.open('other', [])
    await browser.finish(Promise.all([page.keeper.pause([jobs[1]]), other.restored]))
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
    await browser.finish(page.keeper.move([jobs[3]], jobs[1]))
    await browser.finish(page.keeper.move([jobs[1]]))
    expect(server.accepted).toHaveLength(7)
    await browser.finish(Promise.all([page.submit('z'), page.submit('y', 'A', -1)]))
    expect(await order()).toBe('aydcebz')
  })

  it('keeps finding room between the same two jobs', async () => {
    const { browser, server, page } = await start('abcde')
    for (let turn = 0; turn < 80; turn++) {
      const [first, second, third, last] = page.runs.lineOf('waiting')
      await browser.finish(page.keeper.move([third], second))
      expect(server.waiting.map(([, id]) => id)).toEqual(
        [first, third, second, last].map(({ id }) => id),
      )
    }
  })
})

describe('a restart of the server', () => {
  it('leaves the outcome unknown, also after a reload, until the user decides', async () => {
    const { browser, server, page, jobs, order } = await start()
    await browser.finish(page.keeper.pause([jobs[3]]))
    server.restart()
    expect(await order()).toBe('a')
    expect(statuses(jobs)).toEqual(['unknown', 'unknown', 'unknown', 'paused'])

    page.close()
    const { keeper, runs, restored } = browser.open('window', ['A'])
    await browser.finish(restored)
    const again = jobs.map(({ id }) => runs.jobs.get(id))
    await browser.finish(keeper.dismiss([again[0]]))
    await browser.finish(keeper.resume(again.slice(1)))
    expect(await order()).toBe('abcd')
    expect(statuses(again)).toEqual(['unknown', 'succeeded', 'succeeded', 'succeeded'])
  })

  it('does not take for paused a job that may have run while the page was gone', async () => {
    const { browser, server, page, jobs, order } = await start('ab')
    browser.network = (route) => ({ ...FAST, losesRequest: route === 'POST /queue' })
    await expect(browser.finish(page.keeper.pause(jobs))).rejects.toThrow()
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
    ['paused', ({ keeper }, jobs) => keeper.pause([jobs[2]])],
    ['moved', ({ keeper }, jobs) => keeper.move([jobs[2]], jobs[1])],
    ['cancelled', ({ runs }, jobs) => runs.cancel([jobs[2]])],
  ])('is not said to have %s a job', async (_, act) => {
    const { browser, page, jobs, order } = await start('abc', prepare)
    expect(await browser.finish(act(page, jobs))).toEqual([jobs[2]])
    expect(page.runs.lineOf('waiting')).toEqual(jobs.slice(1))
    expect(await order()).toBe('abc')
  })
})
