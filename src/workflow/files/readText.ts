import type { FileContents } from './FileContents'
import { Findings, startsLikeJsonObject } from './Findings'
import { readJson } from './json'
import { MAX_TEXT_BYTES, MEGABYTE } from './limits'
import { fault, faultAt } from './say'

const FENCE_BEFORE_JSON = /(?:```|~~~|^\s*`)(?:[ \t]?\w+)?\s*(?=\{)/
const CLOSING_FENCE = /^(?:`|~~~)/
const FENCE_LINE = /^[ \t]*(?:```|~~~).*$/m

/** Drops byte-order marks, and the zeros and end-of-file marks that some programs add. */
export function withoutPadding(text: string): string {
  let end = text.length
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--
  return text.slice(0, end).replace(/^\ufeff+/, '')
}

/**
 * Reads pasted or decoded text: a workflow or an API prompt, bare, wrapped or in a code fence, or
 * A1111 parameters.
 *
 * @throws WorkflowError for anything else.
 */
export function readText(text: string): FileContents {
  if (text.length > MAX_TEXT_BYTES) {
    throw fault('textTooLarge', { limit: MAX_TEXT_BYTES / MEGABYTE })
  }
  const findings = new Findings()
  addText(findings, withoutPadding(text))
  return findings.result()
}

function addText(findings: Findings, text: string): void {
  const start = text.search(/\S/)
  if (start < 0) throw fault('empty')
  const isJson = startsLikeJsonObject(text)
  const fence = isJson ? null : FENCE_BEFORE_JSON.exec(text)
  // Parameters come first, as their prompt may start with a bracket or even be JSON.
  if (findings.addParameters(isJson ? text : unfenced(text))) return
  if (/^\s*<(?:!doctype html|html)/i.test(text)) throw fault('webPage')

  if (fence) findings.requireJson(readJson(text, fence.index + fence[0].length, CLOSING_FENCE))
  else if (isJson || '{['.includes(text[start])) findings.requireJson(readJson(text, start))
  else throw faultAt('unknownText', text, start)
}

/** What is inside the first code fence. A lone fence line after other text is just text. */
function unfenced(text: string): string {
  const [before, inside, after] = text.split(FENCE_LINE, 3)
  return after !== undefined || !before.trim() ? inside : text
}
