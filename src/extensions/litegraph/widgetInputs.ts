/** Packs find a widget's definition among the symbols of its input's `widget`. */
import type { LGraphNode } from '@/graph'
import { afterCreateNode } from '@/graph/lifecycle'
import { nodeDefOf } from '@/nodes/ComfyNode'
import { declaredInputs } from '@/nodes/inputSpecs'
import { addHidden } from './addMembers'

/** On an input's `widget`: a function that gives the input's definition. */
export const GET_CONFIG = Symbol('GET_CONFIG')

function describeInputs(node: LGraphNode): void {
  for (const { widget } of node.inputs) {
    if (!widget || GET_CONFIG in widget) continue
    addHidden(widget, {
      [GET_CONFIG](): unknown {
        const inputs = declaredInputs(nodeDefOf(node)?.input)
        const input = inputs.find(({ name }) => name === widget.name)
        return input && [input.spec[0], { ...input.options, type: input.type }]
      },
    })
  }
}

/** None of this costs anything until a pack is there to see it. */
export function completeWidgetInputs(hasPacks: () => boolean): void {
  afterCreateNode.on((node) => {
    if (hasPacks()) describeInputs(node)
  })
}
