import fc from 'fast-check'
import { expect, it } from 'vitest'
import { thinOut } from './thinning'

const NOW = Date.UTC(2026, 11, 20)
const MINUTE = 60_000
const version = (age, reason = 'run', name?) => ({ id: `${age}`, time: NOW - age, reason, name })

it('leaves few of a year of runs, and the more the newer they are', () => {
  const all = Array.from({ length: 365 * 24 * 6 }, (_, index) => version(index * 10 * MINUTE))
  const dropped = new Set(thinOut(all, NOW))
  const ages = all
    .filter((each) => !dropped.has(each))
    .map(({ time }) => (NOW - time) / (24 * 60 * MINUTE))
  expect(ages.length).toBeLessThan(130)
  expect(ages.filter((age) => age < 1).length).toBeGreaterThan(24)
  expect(ages.at(-1)).toBeGreaterThan(357)
})

it('never drops a named version, the newest ten, or the last save', () => {
  const versions = fc.array(
    fc.tuple(
      fc.nat(5 * MINUTE),
      fc.constantFrom('run', 'saved'),
      fc.constantFrom(undefined, undefined, 'good'),
    ),
    { size: 'large' },
  )
  fc.assert(
    fc.property(versions, (given) => {
      const all = given.map((fields) => version(...fields)).sort((a, b) => b.time - a.time)
      const safe = [
        ...all.slice(0, 10),
        ...all.filter(({ name }) => name),
        all.find(({ reason }) => reason === 'saved'),
      ]
      expect(thinOut(all, NOW).filter((each) => safe.includes(each))).toEqual([])
    }),
    { seed: 7, numRuns: 50 },
  )
})
