import fc from 'fast-check'
import { expect, it } from 'vitest'
import { applyDelta, deltaMaker } from './delta'

it('gives back any text from any template', () => {
  const text = fc.string({
    unit: fc.constantFrom(',', ',', 'a', 'b', '"', '😀', '12'),
    maxLength: 30,
  })
  fc.assert(
    fc.property(text, text, (template, wanted) => {
      expect(applyDelta(template, deltaMaker(template)(wanted))).toBe(wanted)
    }),
    { seed: 1, numRuns: 2000 },
  )
})

it('stays small when values change, come and go', () => {
  const nodes = Array.from({ length: 300 }, (_, id) => ({ id, mode: 0, values: [id * 7, 'a, b'] }))
  const template = JSON.stringify(nodes)
  nodes[10].values = [123456789, 'a, red, boat']
  nodes.splice(200, 1)
  const delta = deltaMaker(template)(JSON.stringify(nodes))
  expect(applyDelta(template, delta)).toBe(JSON.stringify(nodes))
  expect(JSON.stringify(delta).length).toBeLessThan(150)
})
