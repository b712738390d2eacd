import { expect, it } from 'vitest'
import { priceLabel } from './priceRule'

it.each([
  [{ type: 'usd', usd: 0.5 }, '$0.50/Run'],
  [
    { type: 'usd', usd: 0.0025, format: { suffix: '/second', note: '(base)' } },
    '$0.0025/second (base)',
  ],
  [
    { type: 'range_usd', min_usd: 1, max_usd: 2, format: { approximate: true } },
    '~$1.00–$2.00/Run',
  ],
  [{ type: 'range_usd', min_usd: 1, max_usd: 1 }, '$1.00/Run'],
  [{ type: 'list_usd', usd: [1, 3], format: { separator: '-', suffix: '' } }, '$1.00-$3.00'],
  [{ type: 'text', text: 'By token' }, 'By token'],
  [{ type: 'usd' }, undefined],
  [{ type: 'usd', usd: '1' }, undefined],
  [{ type: 'text', text: {} }, undefined],
  [null, undefined],
])('words %j as %s', (result, label) => {
  expect(priceLabel(result)).toBe(label)
})
