import fs from 'node:fs/promises'
import { join } from 'node:path'
import { asRecord, parseNodeDefs } from '@/api/untrusted'
import { isRecord } from '@/base/exactJson'
import type { NodeDefs } from '@/nodes'
import { clientOf, labelOf } from '@/server/backendAddress'
import type { RequestLimits } from '@/server/BackendTransport'
import type { SliceableFile } from '@/workflow/files'
import { ByteSource } from '@/workflow/files/ByteSource'
import { decode, detectEncoding } from '@/workflow/files/encoding'
import { readJson } from '@/workflow/files/json'
import { withoutPadding } from '@/workflow/files/readText'
import { readCache, writeCache } from './definitionCache'
import { defaultDataFolder } from './places'
import { withFile } from './readSource'
import { about, fault, say } from './say'
import { findServer } from './servers'
import { Definitions, type DefinitionOptions } from './types'

const HEAD_BYTES = 4096

/** Kept apart, so that logging the definitions prints no password. */
const servers = new WeakMap<Definitions, URL>()

/** The server that has just given these definitions, and so has the scripts that go with them. */
export const serverOf = (definitions: Definitions): URL | undefined => servers.get(definitions)

const isDefinition = (entry: unknown): boolean =>
  isRecord(asRecord(entry).input) || Array.isArray(asRecord(entry).output)

function asNodeDefs(value: unknown): NodeDefs {
  const entries = Object.entries(asRecord(value)).filter(([, entry]) => isDefinition(entry))
  if (!entries.length) throw fault('notDefinitions')
  return Object.fromEntries(entries) as NodeDefs
}

async function readDefinitions(file: SliceableFile): Promise<NodeDefs> {
  const bytes = await new ByteSource(file).read(0, file.size)
  const text = withoutPadding(decode(bytes, detectEncoding(bytes.subarray(0, HEAD_BYTES))))
  try {
    return asNodeDefs(parseNodeDefs(text))
  } catch {
    // Slower, and tells where the text is damaged.
    return asNodeDefs(readJson(text))
  }
}

/** Caches them too, if given the data folder. */
export async function serverDefinitions(
  url: URL,
  data?: string,
  limits: RequestLimits = {},
): Promise<Definitions> {
  const answer = await clientOf(url, limits)
    .getNodeDefs()
    .finally(() => limits.signal?.throwIfAborted())
  const nodes = await about(labelOf(url), () => asNodeDefs(answer))
  const warnings: string[] = []
  if (data !== undefined) await writeCache(data, url, nodes, warnings)
  const origin = say('fromServer', { url: labelOf(url) })
  const definitions = new Definitions(nodes, 'server', origin, warnings)
  servers.set(definitions, url)
  return definitions
}

async function builtInDefinitions(data: string, warnings: string[]): Promise<Definitions> {
  const { engineDefinitions, SAMPLE_PICTURE } = await import('@/server/engine/definitions')
  const inputs = await fs.readdir(join(data, 'input')).catch(() => [])
  const nodes = engineDefinitions([...new Set([SAMPLE_PICTURE, ...inputs])])
  return new Definitions(nodes, 'engine', say('fromEngine'), warnings)
}

/**
 * The definitions that the options give, else those of a local ComfyUI, else those last cached from
 * a server, else the built-in engine's. Pass the result as `defs` to look them up only once.
 */
export async function findDefinitions(options: DefinitionOptions = {}): Promise<Definitions> {
  const { defs, engine, data = defaultDataFolder() } = options
  if (defs instanceof Definitions) return defs
  if (typeof defs === 'string') {
    const nodes = await about(defs, () => withFile(defs, readDefinitions))
    return new Definitions(nodes, 'given', say('fromFile', { path: defs }))
  }
  if (defs) return new Definitions(asNodeDefs(defs), 'given', say('fromGiven'))

  const server = await findServer(options)
  if (server) return serverDefinitions(server, data, options)
  const warnings: string[] = []
  const cached = engine ? undefined : await readCache(data, warnings)
  if (!cached) return builtInDefinitions(data, warnings)
  const origin = say('fromCache', { url: cached.server, date: cached.savedAt.split('T')[0] })
  return new Definitions(cached.nodes, 'cache', origin)
}
