import fc from 'fast-check'
import { expect, it } from 'vitest'
import { expandDynamicPrompt } from './dynamicPrompts'

const [first, last] = [() => 0, () => 0.999]

it.each([
  ['a {red|green} hat', 'a red hat', 'a green hat'],
  ['{a|{b|c} d}', 'a', 'c d'],
  ['{|very }big', 'big', 'very big'],
  ['{kept {a|b}}', '{kept a}', '{kept b}'],
  ['one // two {a|b}\nthree', 'one \nthree'],
  ['one /* {a|\nb} */two', 'one two'],
  ['{a /* | */|b}', 'a ', 'b'],
  ['\\{a\\|b\\} \\(word\\) \\// kept', '{a|b} \\(word\\) // kept'],
  ['see https://example.com//a // note', 'see https://example.com//a '],
  ['open {a|b and /* never closed', 'open {a|b and /* never closed'],
  ['a | b }', 'a | b }'],
])('expands %j', (text, lowest, highest = lowest) => {
  expect([expandDynamicPrompt(text, first), expandDynamicPrompt(text, last)]).toEqual([
    lowest,
    highest,
  ])
})

it('leaves JSON as it is', () => {
  const word = fc.constantFrom(
    'cat',
    'say "hi"',
    'C:\\dir\\',
    'two\nlines',
    'http://example.com/a',
    '',
  )
  const json = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      word,
      fc.integer(),
      fc.array(tie('value')),
      fc.dictionary(word, tie('value')),
    ),
  })).value
  const survives = fc.property(json, (value) => {
    expect(expandDynamicPrompt(JSON.stringify(value))).toBe(JSON.stringify(value))
  })
  fc.assert(survives, { seed: 1 })
})

it('takes any depth of nesting', () => {
  expect(expandDynamicPrompt('{a|'.repeat(50_000) + 'z' + '}'.repeat(50_000), last)).toBe('z')
})
