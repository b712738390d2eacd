import { createHash, randomUUID } from 'node:crypto'
import { exactDigits, stringifyJson } from '@/base/exactJson'
import type { ExecutionId } from '@/workflow/prompt'
import type { Display } from '../nodes/NodeType'
import { isBatch } from '../pixels/Picture'
import type { PictureStore } from '../storage/PictureStore'
import { linkOf } from './promptInputs'
import type { Plan } from './validate'

const MAX_BYTES = 512 * 2 ** 20
const BYTES_PER_RESULT = 4096

export interface Result {
  outputs: unknown[]
  display?: Display
}

/** At most: a picture that a node passes on counts for that node too. */
function bytesOf({ outputs }: Result): number {
  return outputs.reduce<number>((sum, value) => {
    if (isBatch(value)) return sum + value.length * value[0].samples.byteLength
    return sum + (typeof value === 'string' ? value.length * 2 : 0)
  }, BYTES_PER_RESULT)
}

/** For each step, a key that stands for its type, its values, its files and all behind it. */
export async function cacheKeys(
  { steps }: Plan,
  pictures: PictureStore,
): Promise<Map<ExecutionId, string>> {
  const keys = new Map<ExecutionId, string>()
  for (const [id, step] of steps) {
    const hash = createHash('sha256').update(step.class_type)
    for (const name of Object.keys(step.inputs).sort()) {
      const link = linkOf(step, name)
      const literal = [step.inputs[name], exactDigits(step.inputs, name)]
      hash.update(stringifyJson([name, link ? [keys.get(link[0]), link[1]] : { literal }]))
      if (!step.type.inputs[name]?.namesFile) continue
      // Which file a link names is not known yet, so that result is never reused.
      const file = step.files.get(name)
      hash.update((file && (await pictures.versionOf(file))) ?? randomUUID())
    }
    keys.set(id, hash.digest('hex'))
  }
  return keys
}

/** Keeps the results that were used last, within a budget of memory. */
export class ResultCache {
  private readonly results = new Map<string, Result>()
  private bytes = 0

  get(key: string): Result | undefined {
    const result = this.results.get(key)
    if (result) this.set(key, result)
    return result
  }

  set(key: string, result: Result): void {
    this.delete(key)
    this.results.set(key, result)
    this.bytes += bytesOf(result)
    for (const oldest of this.results.keys()) {
      if (this.bytes <= MAX_BYTES) break
      this.delete(oldest)
    }
  }

  clear(): void {
    this.results.clear()
    this.bytes = 0
  }

  private delete(key: string): void {
    const result = this.results.get(key)
    if (result) this.bytes -= bytesOf(result)
    this.results.delete(key)
  }
}
