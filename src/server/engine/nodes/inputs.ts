import { isRecord } from '@/base/exactJson'
import type { InputOptions, InputSpec, InputSpecs } from '@/nodes/definition'
import { isBatch, type Batch, type Region } from '../pixels/Picture'

/** An input of a node: how it is described to editors, and how its value is checked. */
export interface Input<T = unknown> {
  spec: InputSpec
  /** Throws a {@link BadValue}. Typed values pass through it when queued, linked ones when run. */
  read(value: unknown, members: Record<string, unknown>): T
  optional?: boolean
  /** The further inputs, named `input.member`, that this one has when it holds `value`. */
  members?(value: unknown): Inputs
  /** For a lazy input: whether to compute it, given the values of the inputs before it. */
  isNeeded?(earlier: Record<string, unknown>): boolean
  /** Its value is the name of a picture in the data folder. */
  namesFile?: boolean
}

export type Inputs = Record<string, Input>

export type Values<I extends Inputs> = { [Name in keyof I]: ReturnType<I[Name]['read']> }

export class BadValue extends Error {
  constructor(
    /** ComfyUI's name for this kind of fault. */
    readonly type: string,
    message: string,
  ) {
    super(message)
  }
}

export const SIDE = { min: 1, max: 16384, step: 1 }
export const FRACTION = { min: 0, max: 1, step: 0.01 }

const wrongType = (expected: string): BadValue =>
  new BadValue('invalid_input_type', `Value is not ${expected}`)

export function specsOf(inputs: Inputs): InputSpecs {
  const specs: InputSpecs = {}
  for (const [name, { spec, optional }] of Object.entries(inputs)) {
    const section = (specs[optional && spec[0] !== AUTOGROW ? 'optional' : 'required'] ??= {})
    section[name] = spec
  }
  return specs
}

function toNumber(value: unknown, expected: string): number {
  const isNumeric =
    typeof value === 'string' ? value.trim() !== '' : value !== null && typeof value !== 'object'
  if (isNumeric && Number.isFinite(Number(value))) return Number(value)
  throw wrongType(expected)
}

function inRange<T extends number | bigint>(value: T, { min, max }: InputOptions): T {
  if (min !== undefined && value < min) {
    throw new BadValue('value_smaller_than_min', `Value ${value} smaller than min of ${min}`)
  }
  if (max !== undefined && value > max) {
    throw new BadValue('value_bigger_than_max', `Value ${value} bigger than max of ${max}`)
  }
  return value
}

/** On a link an INT is a bigint. That keeps its digits, and tells it from a FLOAT. */
export const exactInt = (options: InputOptions): Input<bigint> => ({
  spec: ['INT', options],
  read: (value) =>
    inRange(
      typeof value === 'bigint' ? value : BigInt(Math.trunc(toNumber(value, 'an integer'))),
      options,
    ),
})

export const int = (options: InputOptions): Input<number> => ({
  spec: ['INT', options],
  read: (value) => inRange(Math.trunc(toNumber(value, 'an integer')), options),
})

export const float = (options: InputOptions): Input<number> => ({
  spec: ['FLOAT', options],
  read: (value) => inRange(toNumber(value, 'a number'), options),
})

export const boolean = (options: InputOptions = {}): Input<boolean> => ({
  spec: ['BOOLEAN', options],
  read: (value) => Boolean(value),
})

export const string = (options: InputOptions): Input<string> => ({
  spec: ['STRING', options],
  read(value) {
    if (typeof value === 'object') throw wrongType('text')
    return String(value)
  },
})

export function combo<const Choice extends string>(
  choices: readonly Choice[],
  options: InputOptions = {},
): Input<Choice> {
  return {
    spec: ['COMBO', { ...options, multiselect: false, options: [...choices] }],
    read(value) {
      const choice = choices.find((candidate) => candidate === value)
      if (choice === undefined) throw new BadValue('value_not_in_list', 'Value not in list')
      return choice
    },
  }
}

/** A combo in the older spelling, which ComfyUI's first nodes still use. */
export const listCombo = <const Choice extends string>(
  choices: readonly Choice[],
): Input<Choice> => ({ ...combo(choices), spec: [[...choices], {}] })

/** A combo whose choices are the keys of a table, and whose value is the chosen entry. */
export function lookup<T>(table: Record<string, T>, options: InputOptions = {}): Input<T> {
  const keys = combo(Object.keys(table), options)
  return { spec: keys.spec, read: (value) => table[keys.read(value, {})] }
}

export const imageFile: Input<string> = {
  ...string({}),
  spec: [[], { image_upload: true }],
  namesFile: true,
}

export const region = (options: InputOptions): Input<Region> => ({
  spec: ['BOUNDING_BOX', options],
  read(value) {
    if (!isRecord(value)) throw wrongType('a box')
    const [x, y] = [value.x, value.y].map((edge) => int({ min: 0 }).read(edge, {}))
    const [width, height] = [value.width, value.height].map((side) => int(SIDE).read(side, {}))
    return { x, y, width, height }
  },
})

/** `#rrggbb`, read as red, green and blue from 0 to 1. */
export const colour = (options: InputOptions): Input<number[]> => ({
  spec: ['COLOR', options],
  read(value) {
    const parts = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(String(value))
    if (!parts) throw wrongType('a colour such as #ff8800')
    return parts.slice(1).map((digits) => parseInt(digits, 16) / 255)
  },
})

function pictures(type: string, expected: string, channels?: number): Input<Batch> {
  return {
    spec: [type, {}],
    read(value) {
      if (isBatch(value) && value[0].channels === (channels ?? value[0].channels)) return value
      throw wrongType(expected)
    },
  }
}

export const image = pictures('IMAGE', 'an image', 3)
export const mask = pictures('MASK', 'a mask', 1)
export const imageOrMask = pictures('IMAGE,MASK', 'an image or a mask')

export const anything = (type = '*', options: InputOptions = {}): Input => ({
  spec: [type, options],
  read: (value) => value,
})

export const optional = <T>(input: Input<T>): Input<T | undefined> => ({
  ...input,
  optional: true,
  read: (value, members) => (value === undefined ? undefined : input.read(value, members)),
})

export const lazy = <T>(input: Input<T>, isNeeded: Input['isNeeded']): Input<T> => ({
  ...input,
  spec: [input.spec[0], { ...input.spec[1], lazy: true }],
  isNeeded,
})

export const MATCH_TYPE = 'COMFY_MATCHTYPE_V3'

/** An input that editors keep at one type with the other slots of its `group`. */
export const matching = <T>(group: string, input: Input<T>): Input<T> => ({
  ...input,
  spec: [MATCH_TYPE, { template: { template_id: group, allowed_types: input.spec[0] } }],
})

const AUTOGROW = 'COMFY_AUTOGROW_V3'

/** From one to `max` slots, named `prefix0`, `prefix1` and so on. */
export function autogrow<T>(prefix: string, input: Input<T>, max: number): Input<T[]> {
  const slots = Array.from({ length: max }, (_, index): [string, Input] => [
    `${prefix}${index}`,
    index === 0 ? input : optional(input),
  ])
  return {
    spec: [AUTOGROW, { template: { input: specsOf({ [prefix]: input }), prefix, min: 1, max } }],
    // It has no value of its own.
    optional: true,
    members: () => Object.fromEntries(slots),
    read: (_, members) => Object.values(members).filter((slot) => slot !== undefined) as T[],
  }
}

interface Mode<T> {
  inputs: Inputs
  read(values: Record<string, unknown>): T
}

export const mode = <I extends Inputs, T>(inputs: I, read: (values: Values<I>) => T): Mode<T> => ({
  inputs,
  read: (values) => read(values as Values<I>),
})

/** A combo whose every choice brings inputs of its own. */
export function dynamicCombo<T>(modes: Record<string, Mode<T>>): Input<T> {
  const chosen = lookup(modes)
  const options = Object.entries(modes).map(([key, { inputs }]) => ({
    key,
    inputs: specsOf(inputs),
  }))
  return {
    spec: ['COMFY_DYNAMICCOMBO_V3', { options }],
    members: (value) => chosen.read(value, {}).inputs,
    read: (value, members) => chosen.read(value, {}).read(members),
  }
}
