import { openDB } from 'idb'
import { expect, test, vi } from 'vitest'
import { connector } from './database'

vi.mock('idb', () => ({ openDB: vi.fn() }))
vi.mock('../server/users', () => ({}))

/** Connects to a database that is one version behind, and returns the upgrade's transaction. */
async function upgradeWith(upgrade) {
  const transaction = { error: null, done: new Promise(() => {}), abort: vi.fn() }
  vi.mocked(openDB).mockImplementation(async (name, version, callbacks) => {
    callbacks.upgrade({ name }, version - 1, version, transaction)
  })
  await connector('sample', 3, upgrade).connect()
  await new Promise((done) => setTimeout(done))
  return transaction
}

test('an upgrade gets the old version and the transaction', async () => {
  const upgrade = vi.fn(async () => {})
  const transaction = await upgradeWith(upgrade)
  expect(upgrade).toHaveBeenCalledExactlyOnceWith({ name: 'sample' }, 2, transaction)
  expect(transaction.abort).not.toHaveBeenCalled()
})

test('an upgrade that fails midway is rolled back', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const transaction = await upgradeWith(() => Promise.reject(new Error('A bad record')))
  expect(transaction.abort).toHaveBeenCalledOnce()
})
