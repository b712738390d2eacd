/**
 * The latest copy, for menus and extensions: outside a paste event, a page may not read the
 * system's clipboard. Storage shares it between windows, under the key that extensions read.
 */
const KEY = 'litegrapheditor_clipboard'

/** Set while storage could not take the latest copy. */
let unstored: string | undefined

addEventListener('storage', ({ key, newValue }) => {
  if (key === KEY && newValue) unstored = undefined
})

export function keepCopy(text: string): void {
  try {
    localStorage.removeItem(KEY)
    localStorage.setItem(KEY, text)
    unstored = undefined
  } catch {
    unstored = text
  }
}

export function lastCopy(): string | undefined {
  try {
    return unstored ?? localStorage.getItem(KEY) ?? undefined
  } catch {
    return undefined
  }
}
