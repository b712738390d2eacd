import { WorkflowError } from '../../WorkflowError'
import type { ByteSource } from '../ByteSource'
import { decode, decodeUtf8OrLatin1, detectEncoding } from '../encoding'
import { endOfJson } from '../json'
import { COMMENT, type Tag } from '../tags'

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }
const MAX_CODE_POINT = 0x10ffff

/** ComfyUI writes JSON as CDATA in `<metadata>`. Pictures of a graph have it escaped in `<desc>`. */
export async function* readSvg(source: ByteSource): AsyncGenerator<Tag> {
  const bytes = await source.read(0, source.size)
  const encoding = detectEncoding(bytes.subarray(0, 64))
  const svg = encoding === 'UTF-8' ? decodeUtf8OrLatin1(bytes) : decode(bytes, encoding)

  const opening = /<(?:metadata|desc)(?:\s[^<>]*)?>\s*(<!\[CDATA\[\s*)?(?=\{)/g
  for (let match; (match = opening.exec(svg));) {
    const start = opening.lastIndex
    const isCdata = match[1] !== undefined
    const end = isCdata ? endOfCdata(svg, start) : indexOrEnd(svg, '<', start)
    const text = svg.slice(start, end)
    yield { name: COMMENT, read: () => (isCdata ? text : unescapeXml(text)) }
    // ComfyUI repeats its block in every nested picture, and the first is the file's own.
    if (isCdata) return
    opening.lastIndex = end
  }
}

/** ComfyUI does not escape a `]]>` in a prompt, so the JSON itself has to tell where it ends. */
function endOfCdata(svg: string, start: number): number {
  try {
    return endOfJson(svg, start)
  } catch (error) {
    if (error instanceof WorkflowError) return indexOrEnd(svg, ']]>', start)
    throw error
  }
}

function indexOrEnd(text: string, wanted: string, start: number): number {
  const index = text.indexOf(wanted, start)
  return index < 0 ? text.length : index
}

function unescapeXml(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);/g, (entity, name: string) => {
    if (!name.startsWith('#')) return ENTITIES[name]
    const code = Number(`0${name.slice(1)}`)
    return code <= MAX_CODE_POINT ? String.fromCodePoint(code) : entity
  })
}
