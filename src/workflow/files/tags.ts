import { isParameters } from '../a1111/isParameters'
import type { Bytes } from './bytes'
import type { ByteSource } from './ByteSource'
import { decode, decodeRoughly } from './encoding'
import { Findings, isBlank, startsLikeJsonObject } from './Findings'
import { readJson } from './json'
import { withoutPadding } from './readText'

/** A named text in a media file. It is read only if the name is of interest. */
export interface Tag {
  name: string
  /** Gives bytes where the container's standard says UTF-8. */
  read(): Promise<string | Bytes> | string | Bytes
}

/** Lists a container's tags, and throws a WorkflowError where it can go no further. */
export type TagReader = (source: ByteSource) => AsyncIterable<Tag>

/** The name for a free text field, which may hold anything. */
export const COMMENT = 'comment'

const WANTED_NAMES = ['workflow', 'prompt', 'parameters', 'description', COMMENT]
/** EXIF has no names of a writer's choosing, so ComfyUI puts the name in front of the value. */
const NAME_PREFIX = /^(workflow|prompt):\s*(?=\{\s*")/i
const KNOWN_MEMBER = /"(?:class_type|last_node_id|nodes|workflow)\\*"\s*:/i

/** Finds the workflow, the prompt and the parameters among a file's tags. */
export async function collectTags(tags: AsyncIterable<Tag>): Promise<Findings> {
  const findings = new Findings()
  try {
    for await (const tag of tags) {
      if (WANTED_NAMES.includes(tag.name.toLowerCase())) await addTag(findings, tag)
    }
  } catch (error) {
    findings.addDamage(error)
  }
  return findings
}

async function addTag(findings: Findings, tag: Tag): Promise<void> {
  let name = tag.name.toLowerCase()
  try {
    const value = await tag.read()
    let text = withoutPadding(typeof value === 'string' ? value : decodeRoughly(value))
    const prefix = NAME_PREFIX.exec(text)
    if (prefix) {
      name = prefix[1].toLowerCase()
      text = text.slice(prefix[0].length)
    }
    const isJson = claimsToBeJson(name, text)
    if (!isJson && !isParameters(text)) return
    // Checked only now, as a comment in some old code page is no fault of the file.
    if (typeof value !== 'string') decode(value)

    if (findings.addParameters(text)) return
    if (name === 'workflow') findings.requireJson(readJson(text))
    else findings.addJson(readJson(text))
  } catch (error) {
    findings.addDamage(error, name)
  }
}

/** Other programs use the same names for plain text and for JSON of their own. */
function claimsToBeJson(name: string, text: string): boolean {
  if (name === 'workflow') return !isBlank(text)
  return startsLikeJsonObject(text) && (name === 'prompt' || KNOWN_MEMBER.test(text))
}
