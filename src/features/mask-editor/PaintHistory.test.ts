import { expect, test } from 'vitest'
import { Layer } from '@/ui/painting/Layer'
import { PaintHistory } from './PaintHistory'

test('old steps give way to new ones, and still count as unsaved changes', () => {
  const mask = new Layer(2, 2, 1)
  const history = new PaintHistory(8)
  for (const value of [1, 2, 3]) history.rewrite(mask, (bytes) => bytes.fill(value))
  while (history.canUndo) history.undo()
  expect([mask.bytes[0], history.hasChanges]).toEqual([1, true])
  history.redo()
  expect(mask.bytes[0]).toBe(2)
  history.rewrite(mask, (bytes) => bytes.fill(9))
  expect(history.canRedo).toBe(false)
})
