import { randomUUID } from 'node:crypto'
import type { Stats } from 'node:fs'
import fs from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { HTTPException } from 'hono/http-exception'
import { Turns } from '@/base/turns'

/** Laid out as ComfyUI does, so that files can be copied between the two. */
const AREAS = { input: 'input', output: 'output', temp: 'temp', user: 'user/default' }
/** Made at once, because listing a folder that is absent is an error. */
const USER_FOLDERS = ['workflows', 'subgraphs'].map((name) => `${AREAS.user}/${name}`)
const PARTIAL = '.weft-partial-'
const FORBIDDEN = process.platform === 'win32' ? /[\0<>:"|?*]/ : /\0/

export type Area = keyof typeof AREAS

export interface Entry {
  /** From the folder that was listed, with forward slashes. */
  path: string
  stats: Stats
}

export const statOf = (path: string): Promise<Stats | undefined> =>
  fs.stat(path).catch(() => undefined)

export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path)
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps)
}

/** Where a path leads once links are followed, whether or not its end exists yet. */
async function realPathOf(path: string): Promise<string> {
  const real = await fs.realpath(path).catch(() => undefined)
  if (real !== undefined || dirname(path) === path) return real ?? path
  return join(await realPathOf(dirname(path)), basename(path))
}

/** The files and folders in `folder`, links left out. One that does not exist is empty. */
export async function list(folder: string, { recurse = false } = {}): Promise<Entry[]> {
  const entries: Entry[] = []
  for (const name of (await fs.readdir(folder).catch(() => [])).sort()) {
    const stats = await fs.lstat(join(folder, name)).catch(() => undefined)
    if (!stats || stats.isSymbolicLink() || name.startsWith(PARTIAL)) continue
    entries.push({ path: name, stats })
    if (!recurse || !stats.isDirectory()) continue
    for (const inner of await list(join(folder, name), { recurse })) {
      entries.push({ ...inner, path: `${name}/${inner.path}` })
    }
  }
  return entries
}

/** A reader sees the old file or the new one, even after a crash, and never a part. */
export async function writeAtomically(path: string, data: string | Uint8Array): Promise<void> {
  await fs.mkdir(dirname(path), { recursive: true })
  const partial = join(dirname(path), PARTIAL + randomUUID())
  try {
    await fs.writeFile(partial, data, { flush: true })
    await fs.rename(partial, path)
  } finally {
    await fs.rm(partial, { force: true })
  }
}

/** The engine's files. Every name that comes from outside becomes a path here, or is refused. */
export class DataFolder {
  private readonly changes = new Turns()

  private constructor(private readonly root: string) {}

  static async open(root: string): Promise<DataFolder> {
    for (const area of Object.values(AREAS)) await fs.mkdir(join(root, area), { recursive: true })
    // They may be there already, or a user's file may have the name.
    for (const folder of USER_FOLDERS) await fs.mkdir(join(root, folder)).catch(() => {})
    return new DataFolder(resolve(root))
  }

  folder(area: Area): string {
    return join(this.root, AREAS[area])
  }

  /** The path of a file or folder in an area. The area itself is one, if `names` are empty. */
  async locate(area: Area, ...names: string[]): Promise<string> {
    const shown = JSON.stringify(names.filter(Boolean).join('/'))
    if (names.some((name) => FORBIDDEN.test(name) || name.length > 1024)) {
      throw new HTTPException(400, { message: `${shown} cannot be the name of a file.` })
    }
    const folder = this.folder(area)
    const path = resolve(folder, ...names)
    if (isWithin(folder, path) && isWithin(await realPathOf(folder), await realPathOf(path))) {
      return path
    }
    throw new HTTPException(403, { message: `${shown} is outside the ${area} folder.` })
  }

  /** Like `locate`, but never the area itself, beside which nothing may be written. */
  async locateFile(area: Area, ...names: string[]): Promise<string> {
    const path = await this.locate(area, ...names)
    if (path !== this.folder(area)) return path
    throw new HTTPException(400, { message: 'The name of the file is missing.' })
  }

  /** An area's name for a path in it, with forward slashes. */
  nameOf(area: Area, path: string): string {
    return relative(this.folder(area), path).replaceAll(sep, '/')
  }

  /** Runs changes one at a time, so that what one has looked up holds until it has written. */
  exclusively<T>(change: () => Promise<T>): Promise<T> {
    return this.changes.take(change)
  }
}
