import { exactDigits, isRecord } from '@/base/exactJson'
import { isPromptLink, type PromptLink, type PromptNode } from '@/workflow/prompt'

export function linkOf({ inputs }: PromptNode, name: string): PromptLink | undefined {
  const value = inputs[name]
  return isPromptLink(value) ? [String(value[0]), value[1]] : undefined
}

/** A value typed into a node, with integers as bigints, as they are on links. */
export function literalOf({ inputs }: PromptNode, name: string): unknown {
  const value = inputs[name]
  if (Number.isInteger(value)) return BigInt(exactDigits(inputs, name) ?? (value as number))
  // Editors wrap a list, which would otherwise be taken for a link.
  return isRecord(value) && '__value__' in value ? value.__value__ : value
}
