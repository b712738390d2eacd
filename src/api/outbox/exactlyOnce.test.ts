import { expect, it } from 'vitest'
import { SimulatedBrowser } from '../testing/SimulatedBrowser'
import { seeded } from '../testing/SimulatedServer'

const JOB_COUNT = 200
const WORKFLOWS = { left: ['A', 'B'], right: ['C'] }
/** `SEEDS=500 npx vitest run exactlyOnce` searches further. */
const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 3) }, (_, index) => index + 1)

it.each(SEEDS)(
  'runs 200 jobs once each, and shows each where it belongs (seed %i)',
  async (seed) => {
    const { below, chance, pick } = seeded(seed)
    const browser = new SimulatedBrowser()
    const { server } = browser
    server.jobTime = () => pick([5, 300, 1500, 4000])
    browser.lag = () => pick([1, 1, 20, 400])
    browser.network = () => ({
      there: pick([1, 1, 10, 300]),
      back: pick([1, 1, 1, 30, 1500]),
      losesRequest: chance(0.02),
      losesReply: chance(0.02),
    })

    const shown = new Set()
    const endings = new Set()
    const open = (name) => {
      const page = browser.open(name, WORKFLOWS[name])
      page.runs.changes.on(({ kind, job, executionId }) => {
        if (kind === 'status' && !job.active) endings.add(job.status)
        if (kind === 'output' && WORKFLOWS[name].includes(job.owner))
          shown.add(`${job.owner} shows ${job.nodes.get(executionId).output.text}`)
      })
      return page
    }
    const pages = { left: open('left'), right: open('right') }
    const submitted = []
    const ignore = () => {}
    const some = (jobs) => (chance(0.5) ? jobs : jobs.filter(() => chance(0.3)))

    const actions = {
      submit(name) {
        const owner = pick(WORKFLOWS[name])
        const count = Math.min(1 + below(12), JOB_COUNT - submitted.length)
        const values = Array.from({ length: count }, (_, at) => `${owner}${submitted.length + at}`)
        submitted.push(...values)
        return browser.finish(pages[name].queue(values, { owner, number: chance(0.1) ? -1 : 0 }))
      },
      pause: (name) => pages[name].outbox.pause(some(pages[name].runs.lineOf('waiting'))),
      resume: (name) => pages[name].outbox.resume(some(pages[name].runs.lineOf('paused'))),
      move(name) {
        const line = pages[name].runs.lineOf(pick(['waiting', 'waiting', 'paused']))
        const start = below(line.length)
        return pages[name].outbox.move(
          line.slice(start, start + pick([1, 1, 5])),
          pick([...line, undefined]),
        )
      },
      dropSocket: (name) => server.sockets.get(name)?.close(),
      async reload(name) {
        pages[name].close()
        await browser.wait(pick([50, 800, 6000]))
        pages[name] = open(name)
      },
    }
    for (let turn = 0; turn < 60 || submitted.length < JOB_COUNT; turn++) {
      const action = pick([...Object.keys(actions), 'resume', 'move'])
      const acting = actions[action](pick(['left', 'right']))
      if (action === 'reload' || action === 'submit') await acting
      else acting?.catch(ignore)
      await browser.wait(pick([2, 15, 100, 700, 3000]))
    }

    const isOver = () =>
      !server.running && Object.values(pages).every(({ runs }) => runs.activeJobs.length === 0)
    for (let round = 0; round < 100 && (round < 2 || !isOver()); round++) {
      pages.left.outbox.resume(pages.left.runs.lineOf('paused')).catch(ignore)
      await browser.wait(15_000)
    }

    expect(server.started.toSorted()).toEqual(submitted.toSorted())
    expect(server.accepted.length).toBeGreaterThan(JOB_COUNT)
    expect([...shown].sort()).toEqual(submitted.map((value) => `${value[0]} shows ${value}`).sort())
    expect([isOver(), [...endings]]).toEqual([true, ['succeeded']])
    expect(browser.store.requests.size).toBe(0)
  },
  60_000,
)
