import { createPinia } from 'pinia'
import { expect, test } from 'vitest'
import { useToasts } from './toasts'

test('a line that repeats is listed once, with its count', () => {
  const toasts = useToasts(createPinia())
  toasts.add({ lines: ['a', 'b', 'a', 'a'] })
  expect(toasts.shown[0].lines).toEqual(['a (×3)', 'b'])
})
