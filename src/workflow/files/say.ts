import english from '@locales/en/files.json'
import { type MessageParams, messages } from '@/base/messages'
import { WorkflowError } from '../WorkflowError'

export type MessageKey = keyof typeof english

export const say = messages('files', english)

export function fault(key: MessageKey, params?: MessageParams): WorkflowError {
  return new WorkflowError(say(key, params))
}

/** A fault whose message gives the line, the column and the character at `index`. */
export function faultAt(
  key: MessageKey,
  text: string,
  index: number,
  params?: MessageParams,
): WorkflowError {
  return fault(key, { ...positionOf(text, index), found: characterAt(text, index), ...params })
}

function positionOf(text: string, index: number): { line: number; column: number } {
  let line = 1
  let lineStart = 0
  for (let at = 0; at < index; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) {
      line++
      lineStart = at + 1
    }
  }
  return { line, column: index - lineStart + 1 }
}

/** The character in quotes, or its code if it cannot be seen. */
function characterAt(text: string, index: number): string {
  const code = text.codePointAt(index) ?? 0
  const character = String.fromCodePoint(code)
  return /[\p{C}\p{Z}]/u.test(character)
    ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}`
    : `“${character}”`
}
