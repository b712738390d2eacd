/** The files on this machine that a workflow's inputs name. */
import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { LGraph } from '@/graph'
import { isWithin, statOf } from '@/server/engine/storage/DataFolder'
import { fileKindOf } from '@/workflow/check/fileKinds'
import { runningNodes } from '@/workflow/check/runningNodes'
import type { InputAddress } from './findInput'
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
  graph: LGraph,
  folders: string[],
  typed: ReadonlySet<unknown> = new Set(),
): Promise<LocalInput[]> {
  const found: LocalInput[] = []
  for (const { id, feeds } of runningNodes(graph)) {
    for (const [input, { widget, source }] of feeds) {
      if (!widget || 'slot' in source) continue
      if (fileKindOf(widget, source.holder.value) !== 'input') continue
      const name = String(source.holder.value)
      const near = folders.flatMap((folder) => {
        const path = resolve(folder, name)
        return isWithin(folder, path) ? path : []
      })
      const path = await firstFile(typed.has(name) ? [resolve(name), ...near] : near)
      if (path) found.push({ nodeId: id, input, path })
    }
  }
  return found
}

async function firstFile(paths: string[]): Promise<string | undefined> {
  for (const path of paths) if ((await statOf(path))?.isFile()) return path
  return undefined
}
