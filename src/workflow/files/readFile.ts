import { ByteSource, type SliceableFile } from './ByteSource'
import { decode, decodeRoughly, detectEncoding } from './encoding'
import type { FileContents } from './FileContents'
import { startsLikeJsonObject } from './Findings'
import { detectFormat, type Format, isArchive, isBinary, isSvg, SVG_FORMAT } from './formats'
import { readText, withoutPadding } from './readText'
import { fault } from './say'
import { collectTags } from './tags'

const HEAD_BYTES = 4096

/**
 * Reads what a file holds, deciding by its content and taking only the slices that it needs. In
 * Node, pass the result of `fs.openAsBlob`, which in Node 20 sees no further than 4 GB.
 *
 * @throws WorkflowError if the file is of no known kind, or all that it holds is damaged.
 */
export async function readFile(file: SliceableFile): Promise<FileContents> {
  const source = new ByteSource(file)
  const head = await source.peek(0, HEAD_BYTES)
  const format = detectFormat(head)
  if (format) return readMedia(source, format)
  if (isArchive(head)) throw fault('archive')

  const encoding = detectEncoding(head)
  const start = withoutPadding(decodeRoughly(head, encoding))
  if (isSvg(start)) return readMedia(source, SVG_FORMAT)
  if (isBinary(start) && !startsLikeJsonObject(start)) throw fault('unknownFormat')
  return readText(decode(await source.read(0, source.size), encoding))
}

async function readMedia(source: ByteSource, { media, loadReader }: Format): Promise<FileContents> {
  if (!loadReader) return { media }
  const readTags = await loadReader()
  const findings = await collectTags(readTags(source))
  return { ...findings.result(), media }
}
