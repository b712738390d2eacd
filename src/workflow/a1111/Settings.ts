/** Settings that describe the run or its files, and have no effect on the picture. */
const DESCRIPTIVE = /^(?:version|user|hashes|created date|(?:vae|lora|ti) hash(?:es)?)$/

interface Setting {
  value: string
  asWritten: string
}

/** The `Name: value` pairs of a settings line. Remembers which of them have been put to use. */
export class Settings {
  private readonly byName = new Map<string, Setting>()
  private readonly used = new Set<string>()

  constructor(line: string) {
    for (const asWritten of splitAtCommas(line)) {
      const [name] = asWritten.split(':', 1)
      const value = unquote(asWritten.slice(name.length + 1).trim())
      if (asWritten) this.byName.set(name.trim().toLowerCase(), { value, asWritten })
    }
  }

  peek(name: string): string | undefined {
    return this.byName.get(name.toLowerCase())?.value
  }

  /** The setting as `convert` understands it. One that it does not understand stays unused. */
  take<T>(name: string, convert: (value: string) => T | undefined): T | undefined {
    const value = this.peek(name)
    const converted = value === undefined ? undefined : convert(value)
    if (converted !== undefined) this.used.add(name.toLowerCase())
    return converted
  }

  text(name: string): string | undefined {
    return this.take(name, (value) => value || undefined)
  }

  number(name: string): number | undefined {
    return this.take(name, (value) => (/^\d{1,9}(?:\.\d+)?$/.test(value) ? +value : undefined))
  }

  count(name: string): number | undefined {
    return this.take(name, (value) => (/^\d{1,9}$/.test(value) ? +value : undefined))
  }

  size(name: string): [width: number, height: number] | undefined {
    return this.take(name, (value) => {
      const match = /^(\d{1,5}) ?[x×] ?(\d{1,5})$/.exec(value)
      return match ? [Number(match[1]), Number(match[2])] : undefined
    })
  }

  unused(): string[] {
    return [...this.byName]
      .filter(([name]) => !this.used.has(name) && !DESCRIPTIVE.test(name))
      .map(([, { asWritten }]) => asWritten)
  }
}

/** A value with commas is in quotes or, from some extensions, is bare JSON. */
function splitAtCommas(line: string): string[] {
  const parts: string[] = []
  let start = 0
  let depth = 0
  let isQuoted = false
  for (let at = 0; at < line.length; at++) {
    const character = line[at]
    const startsValue = line[at - 1] === ':' || (line[at - 1] === ' ' && line[at - 2] === ':')
    if (isQuoted) {
      if (character === '\\') at++
      else if (character === '"') isQuoted = false
    } else if (character === '"') isQuoted = startsValue || depth > 0
    else if ('[{'.includes(character) && (startsValue || depth > 0)) depth++
    else if (']}'.includes(character) && depth > 0) depth--
    else if (character === ',' && depth === 0) {
      parts.push(line.slice(start, at).trim())
      start = at + 1
    }
  }
  return [...parts, line.slice(start).trim()]
}

function unquote(value: string): string {
  try {
    return value.startsWith('"') ? (JSON.parse(value) as string) : value
  } catch {
    return value
  }
}
