import { expose } from 'comlink'
import { expect, test } from 'vitest'
import { LazyWorker } from './LazyWorker'

const api = { double: (value: number) => value * 2, hang: () => new Promise<void>(() => {}) }

/** Node has no web workers, so each is one end of a channel. */
function setUp(): { lazy: LazyWorker<typeof api>; started: Worker[] } {
  const started: Worker[] = []
  const lazy = new LazyWorker<typeof api>(() => {
    const { port1, port2 } = new MessageChannel()
    expose(api, port2)
    started.push(Object.assign(port1, { terminate: () => port1.close() }) as unknown as Worker)
    return started.at(-1)!
  })
  return { lazy, started }
}

test('one worker serves calls that overlap, and starts with the first', async () => {
  const { lazy, started } = setUp()
  expect(started).toHaveLength(0)
  const answers = [1, 2].map((value) => lazy.call((remote) => remote.double(value)))
  expect(await Promise.all(answers)).toEqual([2, 4])
  expect(started).toHaveLength(1)
  lazy.stop()
})

test.each(['fails', 'is stopped'])('calls reject when the worker %s', async (end) => {
  const { lazy, started } = setUp()
  const hanging = lazy.call((remote) => remote.hang())
  if (end === 'fails') started[0].dispatchEvent(new Event('error'))
  else lazy.stop()
  await expect(hanging).rejects.toThrow(Error)

  expect(await lazy.call((remote) => remote.double(4))).toBe(8)
  expect(started).toHaveLength(2)
  lazy.stop()
})
