import { WorkflowError } from '../WorkflowError'
import { ByteSource, type SliceableFile } from './ByteSource'
import { decodeRoughly } from './encoding'
import { detectFormat } from './formats'

const HEAD_BYTES = 4096

/** Every named text in a media file, as far as the file is sound. */
export async function readTags(file: SliceableFile): Promise<Record<string, string>> {
  const source = new ByteSource(file)
  const listTags = await detectFormat(await source.peek(0, HEAD_BYTES))?.loadReader?.()
  const texts = new Map<string, string>()
  try {
    for await (const tag of listTags?.(source) ?? []) {
      const value = await tag.read()
      texts.set(tag.name, typeof value === 'string' ? value : decodeRoughly(value))
    }
  } catch (error) {
    if (!(error instanceof WorkflowError)) throw error
  }
  return Object.fromEntries(texts)
}
