/** `{a|b}` picks one of its choices, and comments are left out. */
import { random as chance } from '@/base/random'

/** An open brace: its finished choices, and the text of the current one. */
interface Group {
  choices: string[]
  text: string
}

// An escape, a URL's scheme and the rest of it, a comment's start, or a mark of a choice.
const TOKEN = /\\[\\{}|]|\\\/[/*]|(?<=[a-z\d]):\/\/[^\s{}|]*|\/\/|\/\*|[{}|]/gi

function endOfLine(text: string, from: number): number {
  const lineBreak = /[\r\n]/g
  lineBreak.lastIndex = from
  return lineBreak.exec(text)?.index ?? text.length
}

/** Braces with no `|` of their own, and the `//` of a URL, are plain text, so JSON survives. */
export function expandDynamicPrompt(text: string, random = chance): string {
  if (!/[{\\]|\/[/*]/.test(text)) return text
  const outer: Group[] = []
  let group: Group = { choices: [], text: '' }
  const lastCommentEnd = text.lastIndexOf('*/')
  const tokens = new RegExp(TOKEN)
  let read = 0

  for (let match; (match = tokens.exec(text)); tokens.lastIndex = read) {
    const [token] = match
    group.text += text.slice(read, match.index)
    read = match.index + token.length
    if (token === '//') {
      read = endOfLine(text, read)
    } else if (token === '/*' && lastCommentEnd >= read) {
      read = text.indexOf('*/', read) + 2
    } else if (token === '{') {
      outer.push(group)
      group = { choices: [], text: '' }
    } else if (token === '|' && outer.length) {
      group.choices.push(group.text)
      group.text = ''
    } else if (token === '}' && outer.length) {
      const choices = [...group.choices, group.text]
      group = outer.pop()!
      group.text +=
        choices.length > 1 ? choices[Math.floor(random() * choices.length)] : `{${choices[0]}}`
    } else {
      // A doubled backslash escapes nothing after it, and stays doubled as JSON needs.
      group.text += token.startsWith('\\') && token !== '\\\\' ? token.slice(1) : token
    }
  }
  group.text += text.slice(read)
  // Braces that never close are plain text too.
  return [...outer, group].map((open) => [...open.choices, open.text].join('|')).join('{')
}

/** Text that expands to `text`. What has nothing to expand is left as it is. */
export function escapeDynamicPrompt(text: string): string {
  if (expandDynamicPrompt(text) === text) return text
  return text.replace(TOKEN, (token) => (/^[{}|/]/.test(token) ? `\\${token}` : token))
}
