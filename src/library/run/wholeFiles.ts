/** Saves results so that a file is whole or absent, and none that is there is overwritten. */
import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import fs from 'node:fs/promises'
import { join, parse } from 'node:path'
import { messageOf } from '@/base/messages'
import { codeOf } from '@/server/errors'
import { say } from '../say'

/** ComfyUI's counter, as in `ComfyUI_00012_.png`. */
const COUNTER = /(?<=_)\d{5,15}(?=_?$)/

const partials = new Set<string>()

function removePartials(): void {
  for (const path of partials) rmSync(path, { force: true })
}

const cannotSave = (path: string, cause: unknown): Error =>
  new Error(say('cannotSave', { path, cause: messageOf(cause) }), { cause })

export async function makeFolder(path: string): Promise<void> {
  try {
    await fs.mkdir(path, { recursive: true })
    await fs.access(path, fs.constants.W_OK)
  } catch (cause) {
    throw cannotSave(path, cause)
  }
}

function numbered(filename: string, step: number): string {
  const { name, ext } = parse(filename)
  if (!COUNTER.test(name)) return step ? `${name} (${step + 1})${ext}` : filename
  return name.replace(COUNTER, (count) => String(Number(count) + step).padStart(5, '0')) + ext
}

/** Fails with `EEXIST` if the name is taken, even by a run that is saving at this moment. */
async function publish(partial: string, path: string): Promise<void> {
  try {
    await fs.link(partial, path)
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw error
    // FAT and some network drives have no links, so there the name is reserved first.
    await fs.writeFile(path, '', { flag: 'wx' })
    await fs.rename(partial, path).catch(async (cause: unknown) => {
      await fs.rm(path, { force: true })
      throw cause
    })
  }
}

/** Resolves to the path, which has the next free number if the name is taken. */
export async function saveWhole(
  folder: string,
  filename: string,
  data: Uint8Array | AsyncIterable<Uint8Array>,
): Promise<string> {
  await makeFolder(folder)
  const partial = join(folder, `.weft-${randomUUID()}.part`)
  if (!partials.size) process.on('exit', removePartials)
  partials.add(partial)
  try {
    await fs.writeFile(partial, data, { flush: true })
    for (let step = 0; ; step++) {
      const path = join(folder, numbered(filename, step))
      try {
        await publish(partial, path)
        return path
      } catch (error) {
        if (codeOf(error) !== 'EEXIST') throw error
      }
    }
  } catch (cause) {
    throw cannotSave(join(folder, filename), cause)
  } finally {
    await fs.rm(partial, { force: true })
    partials.delete(partial)
    if (!partials.size) process.off('exit', removePartials)
  }
}
