/** Packs' translations of their nodes. They are looked up for display, so no node ever holds one. */
import type { LGraphNode } from './LGraphNode'
import { slotLabel, type Slot } from './slots'

export interface NodeTranslation {
  title?: string
  /** By the input's name, as `translationKey` spells it. */
  inputs: Map<string, string | undefined>
  /** By the output's index. */
  outputs: Map<string, string | undefined>
}

/** By node type, as `translationKey` spells it, in the language that is shown. */
export const nodeTranslations = new Map<string, NodeTranslation>()

/** In packs' language files, an underscore stands for each dot of a name. */
export const translationKey = (name: string): string => String(name).replaceAll('.', '_')

function translationOf(type: string | undefined): NodeTranslation | undefined {
  return type && nodeTranslations.size ? nodeTranslations.get(translationKey(type)) : undefined
}

export function shownTitle(node: LGraphNode): string {
  const title = node.getTitle()
  return (title === node.defaultTitle && translationOf(node.type)?.title) || title
}

export function translatedInput(node: LGraphNode | undefined, name: string): string | undefined {
  return translationOf(node?.type)?.inputs.get(translationKey(name))
}

export function shownSlotLabel(node: LGraphNode, slot: Slot): string {
  const outputs = translationOf(node.type)?.outputs
  if (!outputs || slot.label) return slotLabel(slot)
  const index = node.outputs.findIndex((output) => output === slot)
  const text = index < 0 ? translatedInput(node, slot.name) : outputs.get(String(index))
  return text ?? slotLabel(slot)
}
