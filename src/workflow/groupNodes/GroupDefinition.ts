/** A legacy group node's definition, from `extra.groupNodes`. Its parts are known by position. */
import type { SerializedNode, SlotType } from '@/graph'
import { cloneJson, isRecord } from '@/base/exactJson'
import { shapeNode } from '../repair/shapes'

export interface InnerLink {
  source: number
  output: number
  target: number
  input: number
}

/** What the group's author chose for one of a part's inputs, widgets or outputs. */
export interface Choice {
  name?: string
  isShown?: boolean
}

const member = (holder: unknown, key: string | number): unknown =>
  typeof holder === 'object' && holder !== null ? Reflect.get(holder, key) : undefined

const tuples = (list: unknown): unknown[][] =>
  Array.isArray(list) ? list.filter(Array.isArray) : []

export class GroupDefinition {
  /** Copies, whose ids are their positions plus one. */
  readonly parts: SerializedNode[]
  readonly links: InnerLink[]
  private readonly fed: Set<string>
  private readonly consumed: Set<string>
  private readonly external: Set<string>

  constructor(private readonly data: Record<string, unknown>) {
    this.parts = (data.nodes as unknown[]).map((given, position) => {
      const { index, ...part } = shapeNode(isRecord(given) ? cloneJson(given) : {})
      part.inputs?.forEach((input) => (input.link = null))
      part.outputs?.forEach((output) => (output.links = null))
      return { ...part, id: position + 1 }
    })
    // A link with no source came from outside when the nodes were grouped.
    this.links = tuples(data.links)
      .filter((link) => link.slice(0, 4).every(Number.isInteger))
      .map((link) => link as number[])
      .map(([source, output, target, input]) => ({ source, output, target, input }))
      .filter(
        ({ source, output, target, input }) =>
          this.parts[source]?.outputs?.[output] && this.parts[target]?.inputs?.[input],
      )
    this.fed = new Set(this.links.map(({ target, input }) => `${target} ${input}`))
    this.consumed = new Set(this.links.map(({ source, output }) => `${source} ${output}`))
    this.external = new Set(
      tuples(data.external).map(
        ([part, output]) =>
          `${Number(member(part, 'index') ?? (isRecord(part) ? -1 : part))} ${Number(output)}`,
      ),
    )
  }

  isFed(part: number, input: number): boolean {
    return this.fed.has(`${part} ${input}`)
  }

  /** A reroute's type, which it may not have saved: then that of the first input that it feeds. */
  carriedType(part: number): SlotType {
    const fed = this.links.filter(({ source }) => source === part)
    const slots = [
      this.parts[part].outputs?.[0],
      ...fed.map(({ target, input }) => this.parts[target].inputs?.[input]),
    ]
    return slots.find((slot) => slot && slot.type !== '*')?.type ?? '*'
  }

  isExposed(part: number, output: number): boolean {
    const key = `${part} ${output}`
    return (
      this.choice(part, 'output', output).isShown ??
      (!this.consumed.has(key) || this.external.has(key))
    )
  }

  choice(part: number, side: 'input' | 'output', key: string | number): Choice {
    const choice = member(member(member(this.data.config, part), side), key)
    const [name, visible] = [member(choice, 'name'), member(choice, 'visible')]
    return {
      name: typeof name === 'string' && name ? name : undefined,
      isShown: typeof visible === 'boolean' ? visible : undefined,
    }
  }
}
