import { LiteGraph, type InputSlot, type LGraphNode, type SlotType } from '@/graph'

/**
 * The index of the input that a bypassed node passes to an output, or -1. `wanted` is the type of
 * the input that the output feeds.
 */
export function bypassedInput(node: LGraphNode, outputIndex: number, wanted: SlotType): number {
  const output = node.outputs[outputIndex]
  if (!output) return -1
  const fits = (input: InputSlot): boolean =>
    LiteGraph.isValidConnection(input.type, output.type) &&
    LiteGraph.isValidConnection(input.type, wanted)
  const name = String(output.name).toLowerCase()
  // An output that is only named for its type says nothing of where it comes from.
  const hasOwnName = name !== String(output.type).toLowerCase()

  const preferences: ((input: InputSlot, index: number) => boolean)[] = [
    (input) => hasOwnName && String(input.name).toLowerCase() === name && fits(input),
    (input, index) => index === outputIndex && fits(input),
    (input) => input.type === wanted && fits(input),
    fits,
  ]
  for (const preference of preferences) {
    const index = node.inputs.findIndex(preference)
    if (index >= 0) return index
  }
  return -1
}
