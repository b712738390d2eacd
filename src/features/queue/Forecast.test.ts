import { expect, it } from 'vitest'
import { Forecast } from './Forecast'

const jobOf = (owner, more) => ({ owner, status: 'waiting', nodes: new Map(), ...more })

it('goes by the pace of the steps, leaving out the loading before the first', () => {
  const forecast = new Forecast()
  const job = jobOf('A', { status: 'running', startedAt: 0 })
  const step = (value, at) => {
    job.nodes.set('3', { state: 'running', value, max: 20 })
    forecast.observe({ kind: 'node', job, executionId: '3' }, at)
  }
  step(1, 60_000)
  expect(forecast.timeLeft(job, 60_000)).toBeUndefined()
  step(5, 62_000)
  expect(forecast.timeLeft(job, 62_100)).toBe(7400)
  expect(forecast.timeForAll([job], [jobOf('B')], 62_000)).toBe(7500 + 10_000)
})

it("goes by a workflow's usual run, and shares the work among the workers", () => {
  const forecast = new Forecast()
  for (const [duration, state] of [
    [90_000, 'finished'],
    [10_000, 'finished'],
    [5, 'cached'],
  ]) {
    const job = jobOf('A', { status: 'succeeded', duration, nodes: new Map([['3', { state }]]) })
    forecast.observe({ kind: 'status', job })
  }
  const running = [0, 2000].map((startedAt) => jobOf('A', { status: 'running', startedAt }))
  expect(forecast.timeLeft(running[0], 4000)).toBe(6000)
  expect(forecast.timeForAll(running, [jobOf('A')], 4000)).toBe((6000 + 8000 + 10_000) / 2)
  expect(forecast.timeForAll(running, [jobOf('B')], 4000)).toBeUndefined()
})
