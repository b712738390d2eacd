import { randomBytes } from 'node:crypto'
import fs from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { messageOf } from '@/base/messages'
import { SAMPLE_PICTURE } from '../definitions'
import type { SavedFile } from '../nodes/NodeType'
import { decode, encodePng, type Decoded } from '../pixels/codec'
import { duskLandscape } from '../pixels/dusk'
import type { Batch, Size } from '../pixels/Picture'
import { withJsonText } from '../pixels/pngText'
import { render } from '../pixels/render'
import { list, statOf, writeAtomically, type Area, type DataFolder } from './DataFolder'

const PICTURE = /\.(png|jpe?g|webp|gif|avif|tiff?)$/i
const PREVIEW = /^Weft_temp_[0-9a-f]{6}_\d+_\.png$/
const PREVIEW_LIFE_MS = 24 * 60 * 60 * 1000

export interface SaveOptions {
  /** Goes into each file as JSON text. */
  metadata: Record<string, unknown>
  signal: AbortSignal
}

/** Splits a name such as `cat.png [output]`, which is how a value points outside its usual area. */
export function splitArea(name: string, usual: Area): [Area, string] {
  const match = /^(.*) \[(input|output|temp)\]$/s.exec(name)
  return match ? [match[2] as Area, match[1]] : [usual, name]
}

function withPlaceholdersFilled(prefix: string, { width, height }: Size): string {
  const now = new Date()
  const padded = (value: number): string => String(value).padStart(2, '0')
  const values = new Map<string, string | number>([
    ['%width%', width],
    ['%height%', height],
    ['%year%', now.getFullYear()],
    ['%month%', padded(now.getMonth() + 1)],
    ['%day%', padded(now.getDate())],
    ['%hour%', padded(now.getHours())],
    ['%minute%', padded(now.getMinutes())],
    ['%second%', padded(now.getSeconds())],
  ])
  return prefix.replace(/%[a-z]+%/g, (token) => String(values.get(token) ?? token))
}

/** The highest number among the files that begin with `stem`, in either case. */
async function lastNumber(folder: string, stem: string): Promise<number> {
  const start = stem.toLowerCase()
  return (await fs.readdir(folder).catch(() => []))
    .filter((name) => name.toLowerCase().startsWith(start))
    .map((name) => Number(/^(\d{1,15})_/.exec(name.slice(stem.length))?.[1] ?? 0))
    .reduce((highest, number) => Math.max(highest, number), 0)
}

/** The pictures that nodes read and write. */
export class PictureStore {
  private readonly previewPrefix = `Weft_temp_${randomBytes(3).toString('hex')}`

  private constructor(private readonly data: DataFolder) {}

  /** Also draws the sample picture if it is missing, and clears old previews away. */
  static async open(data: DataFolder): Promise<PictureStore> {
    const sample = join(data.folder('input'), SAMPLE_PICTURE)
    if (!(await statOf(sample))) {
      const [picture] = await render([duskLandscape()], { signal: new AbortController().signal })
      await writeAtomically(sample, await encodePng(picture))
    }
    for (const { path, stats } of await list(data.folder('temp'))) {
      if (PREVIEW.test(path) && stats.mtimeMs < Date.now() - PREVIEW_LIFE_MS) {
        await fs.rm(join(data.folder('temp'), path), { force: true })
      }
    }
    return new PictureStore(data)
  }

  async inputs(): Promise<string[]> {
    return (await list(this.data.folder('input')))
      .filter(({ path, stats }) => stats.isFile() && PICTURE.test(path))
      .map(({ path }) => path)
  }

  /** A text that changes whenever the file does, or nothing if there is no such file. */
  async versionOf(name: string): Promise<string | undefined> {
    const stats = await this.locate(name).then(statOf, () => undefined)
    return stats?.isFile() ? `${stats.ino}-${stats.size}-${stats.mtimeMs}` : undefined
  }

  async load(name: string): Promise<Decoded> {
    const path = await this.locate(name)
    try {
      return await decode(await fs.readFile(path))
    } catch (cause) {
      throw new Error(`Cannot load "${name}". ${messageOf(cause)}`, { cause })
    }
  }

  save(batch: Batch, prefix: string, options: SaveOptions): Promise<SavedFile[]> {
    return this.write('output', batch, withPlaceholdersFilled(prefix, batch[0]), options)
  }

  saveTemporary(batch: Batch, options: SaveOptions): Promise<SavedFile[]> {
    return this.write('temp', batch, this.previewPrefix, options)
  }

  private locate(name: string): Promise<string> {
    return this.data.locateFile(...splitArea(name, 'input'))
  }

  private async write(
    type: Area,
    batch: Batch,
    prefix: string,
    { metadata, signal }: SaveOptions,
  ): Promise<SavedFile[]> {
    const saved: SavedFile[] = []
    let number = 0
    for (const [index, picture] of batch.entries()) {
      const png = withJsonText(await encodePng(picture), metadata)
      signal.throwIfAborted()
      const start = await this.data.locateFile(
        type,
        `${prefix.replaceAll('%batch_num%', String(index))}_`,
      )
      const [folder, stem] = [dirname(start), basename(start)]
      await this.data.exclusively(async () => {
        number = Math.max(number, await lastNumber(folder, stem)) + 1
        const filename = `${stem}${String(number).padStart(5, '0')}_.png`
        await writeAtomically(join(folder, filename), png)
        saved.push({ filename, subfolder: this.data.nameOf(type, folder), type })
      })
    }
    return saved
  }
}
