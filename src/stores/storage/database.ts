import {
  openDB,
  type DBSchema,
  type IDBPDatabase,
  type IDBPTransaction,
  type StoreNames,
} from 'idb'
import { Emitter } from '@/base/Emitter'
import { useEditor } from '../editor'
import { useUsers } from '@/stores/server/users'

/** A draft has found no room. Whoever stores what matters less should give some up. */
export const roomNeeded = new Emitter()

export const isOutOfRoom = (error: unknown): boolean =>
  error instanceof DOMException && error.name === 'QuotaExceededError'

export interface Connector<Schema extends DBSchema> {
  /** The connection if it is open, for a write that cannot wait. */
  current?: IDBPDatabase<Schema>
  connect(): Promise<IDBPDatabase<Schema>>
}

/**
 * Brings a database from `oldVersion`, which is 0 for a new one, to the current version. It may
 * await requests of `transaction` and nothing else. If it fails, the database stays as it was.
 */
export type Upgrade<Schema extends DBSchema> = (
  database: IDBPDatabase<Schema>,
  oldVersion: number,
  transaction: IDBPTransaction<Schema, StoreNames<Schema>[], 'versionchange'>,
) => void | Promise<void>

/**
 * An IndexedDB database that is opened when first needed, and again after it was lost. It lets go
 * when a newer release in another window wants to upgrade it. `version` counts changes to its stores
 * and indexes, and says nothing of a record's `format`.
 */
export function connector<Schema extends DBSchema>(
  name: string,
  version: number,
  upgrade: Upgrade<Schema>,
): Connector<Schema> {
  let opening: Promise<IDBPDatabase<Schema>> | undefined
  const drop = (): void => {
    result.current?.close()
    result.current = opening = undefined
  }
  const result: Connector<Schema> = {
    async connect() {
      try {
        return (result.current = await (opening ??= openDB<Schema>(name, version, {
          upgrade(database, oldVersion, _version, transaction) {
            // Left alone, the browser would commit the half that was done before a rejection.
            Promise.all([upgrade(database, oldVersion, transaction), transaction.done]).catch(
              (error: unknown) => {
                console.error(error)
                if (!transaction.error) transaction.abort()
              },
            )
          },
          blocking: drop,
          terminated: drop,
        })))
      } catch (error) {
        drop()
        throw error
      }
    },
  }
  return result
}

/** Keeps apart what is stored for different servers behind one address, and for their users. */
export function storageScope(): string {
  const { api_base } = useEditor().api
  const { id } = useUsers()
  // A server's only user is its `default` one, whether or not it is started with `--multi-user`.
  return id && id !== 'default' ? `${api_base}?user=${id}` : api_base
}
