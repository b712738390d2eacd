import { setTimeout as sleep } from 'node:timers/promises'

/** Measures what work costs a browser: in all of its processes, and on a page's main thread. */
export class Meter {
  static async of(browser) {
    return new Meter(await browser.newBrowserCDPSession())
  }

  constructor(session) {
    this.session = session
  }

  async cpuMs() {
    const { processInfo } = await this.session.send('SystemInfo.getProcessInfo')
    return 1000 * processInfo.reduce((seconds, { cpuTime }) => seconds + cpuTime, 0)
  }

  async cost(work) {
    const cpu = await this.cpuMs()
    const start = performance.now()
    await work()
    const ms = performance.now() - start
    const cpuMs = (await this.cpuMs()) - cpu
    return { ms, cpuMs, percent: (100 * cpuMs) / ms }
  }

  /** The longest task during the work and the second after it, in which a draft is written. */
  async longestTask(page, work) {
    const browser = page.context().browser()
    await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] })
    await work()
    await sleep(1200)
    const { traceEvents: events } = JSON.parse(await browser.stopTracing())
    const threadOf = ({ pid, tid }) => `${pid} ${tid}`
    const mains = events.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf)
    const tasks = events.filter(
      (event) => event.name === 'RunTask' && mains.includes(threadOf(event)),
    )
    if (tasks.length === 0) throw new Error('The trace has no tasks.')
    return tasks.reduce((longest, { dur = 0 }) => Math.max(longest, dur), 0) / 1000
  }

  async heapMb(page) {
    const session = await page.context().newCDPSession(page)
    await session.send('HeapProfiler.collectGarbage')
    const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage')
    await session.detach()
    return { objects: usedSize / 1e6, all: (usedSize + backingStorageSize) / 1e6 }
  }
}
