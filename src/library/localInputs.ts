/** The files on this machine that a workflow's inputs name. */
import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isWithin, statOf } from '@/server/engine/storage/DataFolder'
import type { InputAddress } from '@/workflow/assign/findInput'
import type { NamedFile } from '@/workflow/graphCalls'
import { isPath } from './readSource'
import type { Source } from './types'

export interface LocalInput extends InputAddress {
  path: string
}

/** The workflow's own folder, then the current one. */
export function foldersNear(source: Source): string[] {
  if (!isPath(source)) return [process.cwd()]
  const path = source instanceof URL ? fileURLToPath(source) : source
  return [dirname(resolve(path)), process.cwd()]
}

/**
 * Workflows come from strangers, so a name in one reaches only into `folders`. A name that the
 * user has `typed` may lead anywhere.
 */
export async function findLocalInputs(
  files: NamedFile[],
  folders: string[],
  typed: ReadonlySet<unknown> = new Set(),
): Promise<LocalInput[]> {
  const found: LocalInput[] = []
  for (const { nodeId, input, name } of files) {
    const path = await localFile(name, folders, typed.has(name))
    if (path) found.push({ nodeId, input, path })
  }
  return found
}

export async function localFile(
  name: string,
  folders: string[],
  isTyped: boolean,
): Promise<string | undefined> {
  const near = folders.flatMap((folder) => {
    const path = resolve(folder, name)
    return isWithin(folder, path) ? path : []
  })
  const paths = isTyped ? [resolve(name), ...near] : near
  for (const path of paths) if ((await statOf(path))?.isFile()) return path
  return undefined
}
