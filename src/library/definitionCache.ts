/** The definitions of the last server that Weft spoke to, for when none answers. */
import fs from 'node:fs/promises'
import { join } from 'node:path'
import { asRecord, asText, parseNodeDefs } from '@/api/untrusted'
import { isRecord, stringifyJson } from '@/base/exactJson'
import { messageOf } from '@/base/messages'
import type { NodeDefs } from '@/nodes'
import { labelOf } from '@/server/backendAddress'
import { writeAtomically } from '@/server/engine/storage/DataFolder'
import { codeOf } from '@/server/errors'
import { say } from './say'

const VERSION = 1

export interface CachedDefinitions {
  /** With no name or password. */
  server: string
  /** In ISO 8601. */
  savedAt: string
  nodes: NodeDefs
}

const pathIn = (data: string): string => join(data, 'cache', 'definitions.json')

/** A cache is never worth failing for: what goes wrong is added to `warnings`. */
export async function readCache(
  data: string,
  warnings: string[],
): Promise<CachedDefinitions | undefined> {
  const path = pathIn(data)
  try {
    const { version, server, savedAt, nodes } = asRecord(
      parseNodeDefs(await fs.readFile(path, 'utf8')),
    )
    if (version === VERSION && asText(server) && asText(savedAt) && isRecord(nodes)) {
      return { server, savedAt, nodes } as CachedDefinitions
    }
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined
  }
  warnings.push(say('cacheUnreadable', { path }))
  return undefined
}

export async function writeCache(
  data: string,
  server: URL,
  nodes: NodeDefs,
  warnings: string[],
): Promise<void> {
  const path = pathIn(data)
  const cached = { server: labelOf(server), savedAt: new Date().toISOString(), nodes }
  try {
    await writeAtomically(path, stringifyJson({ version: VERSION, ...cached }))
  } catch (error) {
    warnings.push(say('cacheUnwritable', { path, cause: messageOf(error) }))
  }
}
