import { copyValue, isRecord } from '@/base/exactJson'
import { isPromptLink, type Prompt, type PromptLink } from './prompt'

export interface SortedInputs {
  values: Record<string, unknown>
  links: [name: string, link: PromptLink][]
}

/** Tells a prompt node's values from its links. */
export function sortInputs(inputs: unknown, prompt: Prompt): SortedInputs {
  const sorted: SortedInputs = { values: {}, links: [] }
  if (!isRecord(inputs)) return sorted
  for (const [name, given] of Object.entries(inputs)) {
    // A pair of numbers that names no node is a value, such as a size.
    if (isPromptLink(given) && (typeof given[0] === 'string' || Object.hasOwn(prompt, given[0]))) {
      sorted.links.push([name, given])
    } else if (isRecord(given) && '__value__' in given) {
      copyValue(given, '__value__', sorted.values, name)
    } else {
      copyValue(inputs, name, sorted.values)
    }
  }
  return sorted
}
