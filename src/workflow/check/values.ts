/** Checks the value of one input, as the server would. */
import type { Widget } from '@/graph'
import { exactDigits } from '@/base/exactJson'
import type { Numeric } from '@/graph/widgets/numbers'
import { comboValues } from '@/graph/widgets/Widget'
import type { DeclaredInput } from '@/nodes/inputSpecs'
import { fileKindOf } from './fileKinds'
import { parseNumber } from './parseNumber'
import type { Fault, ProblemKind } from './Problem'
import { say } from './say'

const CHOICES_SHOWN = 8
const LONGEST_QUOTE = 120
/** The server lists only the top of its input folder, and finds files elsewhere all the same. */
const BEYOND_THE_LIST = /[/\\]| \[(input|output|temp)\]$/

type Held = Pick<Widget, 'value'>
type Blame = (kind: ProblemKind, key: Parameters<typeof say>[0], more?: object) => Fault

function blameFor(input: string, held: Held): Blame {
  return (kind, key, more) => {
    const isText = typeof held.value === 'string'
    const value = isText
      ? String(held.value)
      : (exactDigits(held, 'value') ?? JSON.stringify(held.value))
    const quote = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value
    const message = say(key, {
      input,
      value: isText ? say('quoted', { text: quote }) : quote,
      ...more,
    })
    return { kind, input, value, message }
  }
}

function numberAt(holder: object, key: string): Numeric | undefined {
  const value: unknown = exactDigits(holder, key) ?? Reflect.get(holder, key)
  if (typeof value === 'string') return parseNumber(value)
  return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : undefined
}

/** Definitions are read without exact digits, so a maximum such as 2^64-1 arrives as 2^64. */
function maximumOf({ type, options }: DeclaredInput): Numeric | undefined {
  const max = numberAt(options, 'max')
  const isRounded = type === 'INT' && typeof max === 'number' && max > Number.MAX_SAFE_INTEGER
  return isRounded && Number.isFinite(max) ? BigInt(max) - 1n : max
}

function numberFault(input: DeclaredInput, held: Held, blame: Blame): Fault | undefined {
  const { type, options } = input
  const value = numberAt(held, 'value')
  if (value === undefined) return blame('wrong-type', 'notANumber')
  if (type === 'INT' && !Number.isInteger(Number(value))) return blame('wrong-type', 'notAnInteger')
  const [min, max] = [numberAt(options, 'min'), maximumOf(input)]
  if (min !== undefined && value < min) return blame('out-of-range', 'tooSmall', { limit: min })
  if (max !== undefined && value > max) return blame('out-of-range', 'tooLarge', { limit: max })
  return undefined
}

export function choiceFault(input: string, widget: Widget, held: Held): Fault | undefined {
  const choices = comboValues(widget, widget.node)
  if (choices.includes(held.value)) return undefined
  const blame = blameFor(input, held)
  const kind = fileKindOf(widget, held.value)
  if (kind === 'model') return blame('missing-model', 'missingModel')
  if (kind === 'input') {
    if (BEYOND_THE_LIST.test(String(held.value))) return undefined
    return blame('missing-file', 'missingFile')
  }
  if (!choices.length) return blame('not-in-list', 'emptyList')
  const shown = choices.length > CHOICES_SHOWN ? [...choices.slice(0, CHOICES_SHOWN), '…'] : choices
  return blame('not-in-list', 'notInList', { choices: shown.join(', ') })
}

/** `widget` is the node's own, and `held` is where its value comes from. */
export function valueFaults(input: DeclaredInput, widget: Widget | undefined, held: Held): Fault[] {
  const { name, type, options, optional } = input
  const { value } = held
  if (value == null) {
    const needsValue = widget?.type === 'combo' || ['INT', 'FLOAT', 'STRING'].includes(type)
    if (optional || !needsValue) return []
    return [{ kind: 'missing-input', input: name, message: say('noValue', { input: name }) }]
  }
  if (type === 'INT' || type === 'FLOAT') {
    return [numberFault(input, held, blameFor(name, held)) ?? []].flat()
  }
  if (type === 'BOOLEAN' && typeof value !== 'boolean' && value !== 0 && value !== 1) {
    return [blameFor(name, held)('wrong-type', 'notABoolean')]
  }
  // A remote list may not have been fetched.
  if (widget?.type !== 'combo' || options.remote) return []
  const chosen = Array.isArray(value) ? value.map((one: unknown) => ({ value: one })) : [held]
  return chosen.flatMap((one) => choiceFault(name, widget, one) ?? [])
}
