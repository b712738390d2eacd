import type { Settings } from './Settings'

const NETWORK_TAG = /<(lora|lyco|hypernet):([^<>:]+)(?::([^<>]*))?>/gi
/** Chunk breaks, combined prompts, and square brackets for weakening, scheduling and alternating. */
const A1111_ONLY_SYNTAX = /\b(?:BREAK|AND)\b|(?<!\\)\[[^[\]]*\]/g
/** What may be an embedding's name. After a colon it is a weight, or is marked already. */
const WORD = /(?<![^\s,()[\]|])[^\s,()[\]|:]+/g

/** A LoRA or hypernetwork that a tag in the prompt asks for. */
export interface Network {
  tag: string
  kind: 'lora' | 'hypernetwork'
  name: string
  modelStrength: number
  clipStrength: number
}

export interface PromptText {
  text: string
  networks: Network[]
  /** The pieces of the prompt that mean something to A1111 only. */
  unsupported: string[]
}

/** Rewrites A1111 prompt text for ComfyUI, which loads networks by nodes and marks embeddings. */
export function convertPromptText(original: string, embeddings: Map<string, string>): PromptText {
  const networks: Network[] = []
  const unsupported: string[] = []
  const text = original.replace(NETWORK_TAG, (tag, kind: string, name: string, rest?: string) => {
    const { isUnderstood, ...strengths } = parseStrengths(rest ?? '')
    const isHypernetwork = kind.toLowerCase() === 'hypernet'
    networks.push({ tag, kind: isHypernetwork ? 'hypernetwork' : 'lora', name, ...strengths })
    if (!isUnderstood) unsupported.push(tag)
    return ''
  })
  return {
    text: markEmbeddings(text, embeddings).trim(),
    networks,
    unsupported: unsupported.concat(text.match(A1111_ONLY_SYNTAX) ?? []),
  }
}

/** The text encoder's strength comes first and is the model's default. Both may also be named. */
function parseStrengths(
  text: string,
): Pick<Network, 'modelStrength' | 'clipStrength'> & { isUnderstood: boolean } {
  const parts = text ? text.split(':') : []
  const strengths: Record<string, number | undefined> = {}
  let isUnderstood = true
  parts.forEach((part, index) => {
    const [, name = ['te', 'unet'][index], value] = /^(?:(te|unet)=)?(.*)$/s.exec(part.trim()) ?? []
    if (name && value && Number.isFinite(Number(value))) strengths[name] = Number(value)
    else isUnderstood = false
  })
  const clipStrength = strengths.te ?? 1
  return { clipStrength, modelStrength: strengths.unet ?? clipStrength, isUnderstood }
}

/** ComfyUI finds an embedding only between spaces or brackets, with at most commas after it. */
function markEmbeddings(text: string, embeddings: Map<string, string>): string {
  return text
    .replace(WORD, (word, at: number) => {
      const name = embeddings.get(word.toLowerCase())
      if (name === undefined) return word
      return `${/[^\s(]/.test(text[at - 1] ?? '') ? ' ' : ''}embedding:${name}`
    })
    .replace(/(?<![^\s(])embedding:[^\s,()]+,(?=[^\s,)])/g, '$& ')
}

/** From the word for each embedding, in lower case, to its name for the server. */
export function embeddingsByWord(
  settings: Settings,
  installed: readonly string[],
): Map<string, string> {
  const listed = (settings.peek('TI hashes') ?? settings.text('Used embeddings') ?? '')
    .split(',')
    .map((entry) => entry.split(/[:[]/)[0].trim())
  const hashed = Array.from(
    (settings.peek('Hashes') ?? '').matchAll(/"embed:([^"]+)"/g),
    ([, name]) => name,
  )
  const wordFor = (name: string): string => name.replace(/^.*[\\/]/, '').toLowerCase()
  return new Map([...listed, ...hashed, ...installed].map((name) => [wordFor(name), name]))
}
