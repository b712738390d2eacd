import { isRecord } from '@/base/exactJson'
import { isParameters } from '../a1111/isParameters'
import type { Prompt } from '../prompt'
import { WorkflowError } from '../WorkflowError'
import type { FileContents } from './FileContents'
import { readJson } from './json'
import { fault, say } from './say'

/** Members under which scripts, packs and requests to the server hold a workflow or a prompt. */
const WRAPPER_MEMBERS = ['workflow', 'prompt', 'output', 'input', 'extra_data', 'extra_pnginfo']
const MAX_WRAPPERS = 6
/** An object, or one encoded again as a string. A plain text prompt may also start with a brace. */
const JSON_OBJECT = /^\s*["\\]*\{(?:\s|\\+[nrt]){0,64}\\*"/
const MAX_LISTED_IDS = 10

export function startsLikeJsonObject(text: string): boolean {
  return JSON_OBJECT.test(text)
}

const isTypedNode = (value: unknown): boolean =>
  isRecord(value) && typeof value.class_type === 'string'

const list = (ids: string[]): string =>
  ids.slice(0, MAX_LISTED_IDS).join(', ') + (ids.length > MAX_LISTED_IDS ? ', …' : '')

/** Gathers what a file holds. A damaged part is an error only if no sound part turns up. */
export class Findings {
  readonly contents: FileContents = {}
  private readonly warnings = new Set<string>()

  get isEmpty(): boolean {
    const { workflow, prompt, parameters } = this.contents
    return !workflow && !prompt && !parameters
  }

  /** Takes in parsed JSON by its shape, as what is called a workflow is often a prompt. */
  addJson(value: unknown, depth = 0): boolean {
    if (depth > MAX_WRAPPERS) return false
    if (typeof value === 'string') {
      return startsLikeJsonObject(value) && this.addJson(readJson(value), depth + 1)
    }
    if (!isRecord(value)) return false
    if (Array.isArray(value.nodes)) this.contents.workflow ??= value
    else if (Object.values(value).some(isTypedNode)) this.contents.prompt ??= this.asPrompt(value)
    else return this.addWrapper(value, depth)
    return true
  }

  /** Like {@link addJson}, for a value that can be nothing else. */
  requireJson(value: unknown, depth = 0): void {
    if (!this.addJson(value, depth)) throw fault('notAWorkflow')
  }

  addParameters(text: string): boolean {
    if (!isParameters(text)) return false
    this.contents.parameters ??= text.replace(/\r\n?/g, '\n').trim()
    return true
  }

  /** Notes why the part called `name`, or without a name the file itself, could not be read. */
  addDamage(error: unknown, name?: string): void {
    if (!(error instanceof WorkflowError)) throw error
    const cause = error.message
    if (name === undefined) this.warnings.add(cause)
    else if (name === 'workflow') this.warnings.add(say('damagedWorkflow', { cause }))
    else if (name === 'prompt') this.warnings.add(say('damagedPrompt', { cause }))
    else this.warnings.add(say('damagedMetadata', { cause }))
  }

  result(): FileContents {
    const warnings = [...this.warnings]
    if (warnings.length === 0) return this.contents
    if (this.isEmpty) throw new WorkflowError(warnings[0])
    return { ...this.contents, warnings }
  }

  private addWrapper(wrapper: Record<string, unknown>, depth: number): boolean {
    let isWrapper = false
    for (const [key, member] of Object.entries(wrapper)) {
      const name = key.toLowerCase()
      try {
        if (name === 'parameters' && typeof member === 'string') {
          isWrapper = this.addParameters(member) || isWrapper
        } else if (name === 'workflow' && !isBlank(member)) {
          this.requireJson(member, depth + 1)
          isWrapper = true
        } else if (WRAPPER_MEMBERS.includes(name)) {
          isWrapper = this.addJson(member, depth + 1) || isWrapper
        }
      } catch (error) {
        this.addDamage(error, name)
        isWrapper = true
      }
    }
    return isWrapper
  }

  /** Makes the entries true to their type, in place so that large integers keep their digits. */
  private asPrompt(entries: Record<string, unknown>): Prompt {
    const untyped: string[] = []
    const strays: string[] = []
    for (const [id, node] of Object.entries(entries)) {
      if (isRecord(node) && (isTypedNode(node) || isRecord(node.inputs))) {
        if (!isRecord(node.inputs)) node.inputs = {}
        if (isTypedNode(node)) continue
        // The official editor exports a node that the server lacks with no type.
        node.class_type = 'Unknown'
        untyped.push(id)
      } else {
        delete entries[id]
        strays.push(id)
      }
    }
    if (untyped.length) this.warnings.add(say('untypedNodes', { ids: list(untyped) }))
    if (strays.length) this.warnings.add(say('notNodes', { ids: list(strays) }))
    return entries as Prompt
  }
}

/** Savers write a placeholder for the workflow when a job came without one. */
export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return ['', 'null', '{}', '""'].includes(value.trim())
  return value === null || (isRecord(value) && Object.keys(value).length === 0)
}
