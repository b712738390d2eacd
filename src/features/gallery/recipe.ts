/** What a prompt says of how one of its results was made. */
import { asRecord, asText } from '@/api/untrusted'
import { exactDigits, isRecord, stringifyJson } from '@/base/exactJson'
import type { ExecutionId, Prompt } from '@/workflow'
import { fileKindOf } from '@/workflow/check/fileKinds'
import { sortInputs } from '@/workflow/promptValues'
import { isSwitchedOff } from '@/workflow/valueParts'

export const SEED_INPUT = /(^|[._])seed$/i
const TEXT_INPUT = /text|prompt|caption|lyrics|tags|string|^value$|^(clip_[lg]|t5xxl)$/i
const NEGATIVE_INPUT = /negative/i
const MODEL_INPUT = /^model(_name)?$/

/** One value of one node. */
export interface Ingredient {
  nodeId: ExecutionId
  nodeType: string
  title: string
  input: string
  /** As text, with every digit. For a link, the node that it comes from. */
  value: string
  kind: 'text' | 'number' | 'link' | 'other'
  /** It says what the result should not show. */
  isNegative: boolean
  /** It is in a row that is switched off. */
  isUnused?: boolean
}

export interface Recipe {
  all: Ingredient[]
  texts: Ingredient[]
  models: Ingredient[]
  /** Each under the input that takes it, also where another node supplies the number. */
  seeds: Ingredient[]
  /** What a search should find it by. */
  words: string[]
}

const inputsOf = (prompt: Prompt, id: ExecutionId) =>
  sortInputs(asRecord(prompt[id]).inputs, prompt)

function namesOf(prompt: Prompt, id: ExecutionId): Pick<Ingredient, 'nodeType' | 'title'> {
  const { class_type, _meta } = asRecord(prompt[id])
  const nodeType = asText(class_type) ?? ''
  return { nodeType, title: asText(asRecord(_meta).title) ?? nodeType }
}

/** The node and all that feeds it, nearest first. */
function upstreamOf(prompt: Prompt, nodeId: ExecutionId, skipped?: RegExp): Set<ExecutionId> {
  const ids = new Set(Object.hasOwn(prompt, nodeId) ? [nodeId] : Object.keys(prompt))
  for (const id of ids) {
    for (const [input, [source]] of inputsOf(prompt, id).links) {
      if (!skipped?.test(input)) ids.add(String(source))
    }
  }
  return ids
}

function valueOf(
  values: Record<string, unknown>,
  input: string,
): Pick<Ingredient, 'value' | 'kind'> {
  const value = values[input]
  if (typeof value === 'string') return { value, kind: 'text' }
  if (typeof value !== 'number') return { value: stringifyJson(value), kind: 'other' }
  return { value: exactDigits(values, input) ?? String(value), kind: 'number' }
}

function ingredientsOf(prompt: Prompt, outputId: ExecutionId): Ingredient[] {
  const positive = upstreamOf(prompt, outputId, NEGATIVE_INPUT)
  return [...upstreamOf(prompt, outputId)].flatMap((nodeId) => {
    const { values, links } = inputsOf(prompt, nodeId)
    const at = (input: string) => ({
      nodeId,
      ...namesOf(prompt, nodeId),
      input,
      isNegative: !positive.has(nodeId) || NEGATIVE_INPUT.test(input),
    })
    return [
      ...Object.entries(values).flatMap(([input, value]): Ingredient[] => {
        if (!isRecord(value)) return [{ ...at(input), ...valueOf(values, input) }]
        const isUnused = isSwitchedOff(value)
        return Object.keys(value).map((key) => ({
          ...at(`${input}.${key}`),
          ...valueOf(value, key),
          isUnused,
        }))
      }),
      ...links.map(([input, [source]]): Ingredient => {
        const value = `${namesOf(prompt, String(source)).title} #${source}`
        return { ...at(input), value, kind: 'link' }
      }),
    ]
  })
}

/** A node that supplies a seed, such as a primitive, has that number and no other. */
function suppliedSeed(prompt: Prompt, { nodeId, input }: Ingredient): string | undefined {
  const [, [source]] = inputsOf(prompt, nodeId).links.find(([name]) => name === input)!
  const { values, links } = inputsOf(prompt, String(source))
  const [name, ...others] = Object.keys(values).filter((key) => Number.isInteger(values[key]))
  const isListedItself = name !== undefined && SEED_INPUT.test(name)
  if (name === undefined || others.length || links.length || isListedItself) return undefined
  return valueOf(values, name).value
}

function seedsAmong(all: Ingredient[], prompt: Prompt): Ingredient[] {
  return all.flatMap((each) => {
    if (!SEED_INPUT.test(each.input)) return []
    const value = each.kind === 'link' ? suppliedSeed(prompt, each) : each.value
    return value !== undefined && /^-?\d+$/.test(value) ? { ...each, value } : []
  })
}

const isModel = ({ input, value }: Ingredient): boolean =>
  MODEL_INPUT.test(input) || fileKindOf({ name: input, type: 'combo' }, value) === 'model'

export function recipeOf(prompt: Prompt, nodeId: ExecutionId): Recipe {
  const all = ingredientsOf(prompt, nodeId)
  const written = all.filter(
    ({ kind, value, isUnused }) => kind === 'text' && value.trim() && !isUnused,
  )
  const models = written.filter(isModel)
  const texts = written
    .filter((each) => TEXT_INPUT.test(each.input) && !isModel(each))
    .sort((a, b) => Number(a.isNegative) - Number(b.isNegative) || b.value.length - a.value.length)
  const seeds = seedsAmong(all, prompt)
  const wanted = [...models, ...seeds, ...written.filter(({ isNegative }) => !isNegative)]
  return { all, texts, models, seeds, words: [...new Set(wanted.map(({ value }) => value))] }
}

export interface Difference {
  title: string
  input: string
  /** A side that lacks the node or the input has no value. */
  before?: string
  after?: string
}

/** Nodes are matched by id and type. */
export function differencesBetween(before: Recipe, after: Recipe): Difference[] {
  const nodeOf = ({ nodeId, nodeType }: Ingredient): string => `${nodeId} ${nodeType}`
  const keyOf = (each: Ingredient): string => `${nodeOf(each)} ${each.input}`
  const differences = new Map<string, Difference>()
  for (const [side, own, other] of [
    ['before', before, after],
    ['after', after, before],
  ] as const) {
    const otherNodes = new Set(other.all.map(nodeOf))
    const otherValues = new Map(other.all.map((each) => [keyOf(each), each.value]))
    for (const each of own.all) {
      const { title, input, value, kind } = each
      const isAlone = !otherNodes.has(nodeOf(each))
      if (otherValues.get(keyOf(each)) === value || (isAlone && kind === 'link')) continue
      differences.set(keyOf(each), { ...differences.get(keyOf(each)), title, input, [side]: value })
    }
  }
  return [...differences.values()]
}
