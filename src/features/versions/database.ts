/** The stored form of versions, as in `docs/reference/stored-data.md`. It must stay readable. */
import type { DBSchema } from 'idb'
import { connector } from '@/stores/storage/database'
import { abandoned, thinOut, type Version } from './thinning'

interface Schema extends DBSchema {
  versions: { key: string; value: Version; indexes: { subject: string } }
  /** Workflow JSON, by version id. */
  texts: { key: string; value: string }
}

const database = connector<Schema>('weft-versions', 1, (upgraded, oldVersion) => {
  if (oldVersion < 1) {
    upgraded.createObjectStore('versions', { keyPath: 'id' }).createIndex('subject', 'subject')
    upgraded.createObjectStore('texts')
  }
})

/** Newest first. */
export async function listVersions(subject: string): Promise<Version[]> {
  const versions = await (await database.connect()).getAllFromIndex('versions', 'subject', subject)
  return versions.sort((a, b) => b.time - a.time)
}

export async function readVersion({ id }: Version): Promise<string | undefined> {
  return (await database.connect()).get('texts', id)
}

export async function addVersion(version: Version, text: string): Promise<void> {
  const spare = thinOut([version, ...(await listVersions(version.subject))], version.time)
  const transaction = (await database.connect()).transaction(['versions', 'texts'], 'readwrite')
  const [versions, texts] = [transaction.objectStore('versions'), transaction.objectStore('texts')]
  await Promise.all([
    texts.put(text, version.id),
    versions.put(version),
    ...spare.flatMap(({ id }) => [versions.delete(id), texts.delete(id)]),
    transaction.done,
  ])
}

export async function updateVersions(changed: Version[]): Promise<void> {
  const { store, done } = (await database.connect()).transaction('versions', 'readwrite')
  await Promise.all([...changed.map((version) => store.put(version)), done])
}

export async function deleteAbandoned(isOutOfReach: (subject: string) => boolean): Promise<void> {
  const transaction = (await database.connect()).transaction(['versions', 'texts'], 'readwrite')
  const [versions, texts] = [transaction.objectStore('versions'), transaction.objectStore('texts')]
  const outOfReach = (await versions.getAll()).filter(({ subject }) => isOutOfReach(subject))
  await Promise.all([
    ...abandoned(outOfReach, Date.now()).flatMap(({ id }) => [
      versions.delete(id),
      texts.delete(id),
    ]),
    transaction.done,
  ])
}
