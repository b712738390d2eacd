/** The server's last answers, for the editor to open on while the server is away. */
import type { DBSchema } from 'idb'
import { asRecord, parseNodeDefs } from '@/api/untrusted'
import { isRecord, parseJson } from '@/base/exactJson'
import type { NodeDefs } from '@/nodes'
import { connector, storageScope } from './database'

const RECORD_FORMAT = 1
/** A write waits this long, so that start-up is over and a run of changes makes one write. */
const QUIET_MS = 1000

type Kind = 'definitions' | 'settings'

interface Schema extends DBSchema {
  answers: { key: [scope: string, kind: Kind]; value: { format: number; text: string } }
}

const database = connector<Schema>('weft-last-seen', 1, (upgraded, oldVersion) => {
  if (oldVersion < 1) {
    upgraded.createObjectStore('answers')
  }
})
const timers = new Map<Kind, ReturnType<typeof setTimeout>>()

async function read(kind: Kind): Promise<string | undefined> {
  const record = await (await database.connect()).get('answers', [storageScope(), kind])
  return record && record.format <= RECORD_FORMAT ? record.text : undefined
}

async function write(kind: Kind, text: string): Promise<void> {
  if ((await read(kind)) === text) return
  await (
    await database.connect()
  ).put('answers', { format: RECORD_FORMAT, text }, [storageScope(), kind])
}

/** Stores the text when the page is idle, if it differs from what is stored. */
export function keepAsLastSeen(kind: Kind, textOf: () => string): void {
  const whenIdle = window.requestIdleCallback ?? setTimeout
  // Failing here loses no work, and the drafts already warn of storage that fails.
  const store = (): void => void write(kind, textOf()).catch(() => {})
  clearTimeout(timers.get(kind))
  timers.set(
    kind,
    setTimeout(() => whenIdle(store), QUIET_MS),
  )
}

/** What cannot be read counts as never seen. */
async function readParsed(kind: Kind, parse: (text: string) => unknown): Promise<unknown> {
  return read(kind)
    .then((text) => text && parse(text))
    .catch(() => undefined)
}

export async function lastSeenDefinitions(): Promise<NodeDefs | undefined> {
  const defs = await readParsed('definitions', parseNodeDefs)
  return isRecord(defs) && Object.values(defs).every(isRecord) ? (defs as NodeDefs) : undefined
}

export async function lastSeenSettings(): Promise<Record<string, unknown>> {
  return asRecord(await readParsed('settings', parseJson))
}
