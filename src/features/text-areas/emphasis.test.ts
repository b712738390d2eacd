import fc from 'fast-check'
import { expect, it } from 'vitest'
import { reweigh } from './emphasis'

function apply(text, selection, change) {
  const edit = reweigh(text, selection, change)
  if (!edit) return { text, selection }
  return {
    text: text.slice(0, edit.span[0]) + edit.text + text.slice(edit.span[1]),
    selection: edit.selection,
  }
}

// Square brackets mark the selection.
it.each([
  ['a c[]at, a dog', 0.1, 'a (cat:1.1), a dog'],
  ['a cat[].', -0.1, 'a (cat:0.9).'],
  ['[a cat ]sits', 0.1, '(a cat:1.1) sits'],
  ['(a c[]at:1.1)', 0.1, '(a cat:1.2)'],
  ['(a cat:1.1)[]', -0.1, 'a cat'],
  ['[(a cat:1.1)]', 0.1, '(a cat:1.2)'],
  ['(a [cat]:1.1)', 0.1, '(a (cat:1.1):1.1)'],
  ['(a (c[]at:1.2):1.1)', 0.1, '(a (cat:1.3):1.1)'],
  ['(c[]at)', 0.1, '(cat:1.2)'],
  ['(c[]at:0)', -0.1, '(cat:-0.1)'],
  ['ada_\\(art[]ist\\)', 0.1, '(ada_\\(artist\\):1.1)'],
  ['embedding:sd/v1.5[], cat', 0.1, '(embedding:sd/v1.5:1.1), cat'],
  ['a, [] b', 0.1, 'a,  b'],
])('%s by %d gives %s', (marked, change, expected) => {
  const selection = [marked.indexOf('['), marked.indexOf(']') - 1]
  expect(apply(marked.replace(/[[\]]/g, ''), selection, change).text).toBe(expected)
})

it('gives the text back after as many steps down as up', () => {
  const words = fc.array(fc.stringMatching(/^[a-z]{1,6}$/), { minLength: 1 })
  fc.assert(
    fc.property(words, fc.nat(), fc.integer({ min: 1, max: 30 }), (words, place, steps) => {
      const text = words.join(' ')
      let state = { text, selection: [place % text.length, place % text.length] }
      for (let step = 0; step < 2 * steps; step++)
        state = apply(state.text, state.selection, step < steps ? 0.05 : -0.05)
      expect(state.text).toBe(text)
    }),
    { seed: 1 },
  )
})
