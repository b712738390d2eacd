import { readFileSync } from 'node:fs'
import { Option } from 'commander'
import { messageOf } from '@/base/messages'
import { fault } from '@/library/say'

type Headers = Record<string, string>

function linesOf(path: string): string[] {
  try {
    return readFileSync(path, 'utf8')
      .split('\n')
      .filter((line) => line.trim())
  } catch (error) {
    throw fault('headerFileUnreadable', { path, cause: messageOf(error) })
  }
}

/** Its error is not commander's, which would repeat the secret. */
function parseHeader(line: string): [name: string, value: string] {
  const [, name, value] = /^([^:]+):(.*)$/.exec(line.trim()) ?? []
  if (name === undefined) throw fault('badHeader')
  return [name.trim().toLowerCase(), value.trim()]
}

function addHeaders(text: string, earlier: Headers = {}): Headers {
  const lines = text.startsWith('@') ? linesOf(text.slice(1)) : [text]
  return { ...earlier, ...Object.fromEntries(lines.map(parseHeader)) }
}

export function headerOption(): Option {
  const description = 'send "Name: value" to the backend, or each line of @FILE (repeatable)'
  const option = new Option('--header <header>', description).argParser(addHeaders)
  // The flag takes one header, and the library's option holds them all.
  return Object.assign(option, { attributeName: () => 'headers' })
}
