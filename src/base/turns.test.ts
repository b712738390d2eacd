import { expect, test } from 'vitest'
import { Turns } from './turns'

test('a task starts when the one before it has ended, even in failure', async () => {
  const turns = new Turns()
  const log: string[] = []
  const first = turns.take(async () => {
    await new Promise((resolve) => setTimeout(resolve))
    log.push('first')
    throw new Error('refused')
  })
  const second = turns.take(() => log.push('second'))
  expect(log).toEqual([])

  await turns.ended()
  expect(log).toEqual(['first', 'second'])
  await expect(first).rejects.toThrow('refused')
  expect(await second).toBe(2)
})
