/** A copy on the system's clipboard: as text for Weft, and inside HTML for the official editor. */
import { stringifyJson } from '@/base/exactJson'
import type { Copy } from '@/workflow/editing/copying'

/** The first key tells a copy from a whole workflow, which replaces the open one when pasted. */
const MARKED = /^\s*\{\s*"weftClipboard"/
const IN_HTML = /<span data-(?:comfy-)?metadata="([\w+/=]*)"/

export const textOf = (copy: Copy): string => stringifyJson({ weftClipboard: 1, ...copy })

function toBase64(text: string): string {
  const bytes = new TextEncoder().encode(text)
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
}

function fromBase64(encoded: string): string | undefined {
  try {
    return new TextDecoder().decode(Uint8Array.from(atob(encoded), (char) => char.charCodeAt(0)))
  } catch {
    return undefined
  }
}

export function writeTo(clipboard: DataTransfer, text: string): void {
  clipboard.setData('text/plain', text)
  // The official editor accepts this markup and no other.
  clipboard.setData(
    'text/html',
    `<meta charset="utf-8"><div><span data-metadata="${toBase64(text)}"></span></div>` +
      '<span style="white-space:pre-wrap;">Text</span>',
  )
}

/** The text of a copy, if that is what the clipboard holds. The HTML is searched, never parsed. */
export function readFrom(clipboard: DataTransfer): string | undefined {
  const plain = clipboard.getData('text/plain')
  if (MARKED.test(plain)) return plain
  const text = fromBase64(IN_HTML.exec(clipboard.getData('text/html'))?.[1] ?? '')
  // Other programs use the same attribute.
  return text?.includes('"nodes"') ? text : undefined
}
