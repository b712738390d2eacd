/** Quirks of the official editor's nodes, on which packs have come to depend. */
import { LGraphNode } from '@/graph'
import { SlotSide } from '@/graph/constants'
import { contained } from '@/base/containment'
import { afterConfigure } from '@/graph/lifecycle'
import { renumberLinks } from '@/graph/node/renumberLinks'
import { nodeDefOf } from '@/nodes'
import { nodeBuilt } from '@/nodes/ComfyNode'
import { addOptionalInputs } from '@/nodes/dynamic/autogrow'
import { DYNAMIC_COMBO } from '@/nodes/dynamic/dynamicCombo'
import { declaredInputs } from '@/nodes/inputSpecs'
import { uploadOf } from '@/stores/uploads/uploads'
import { app } from './editor'
import { addMembers } from './litegraph/addMembers'

class NodeAdditions extends LGraphNode {
  /** `serializeValue` is given a wrapper there, from which packs take the node. */
  get node(): LGraphNode {
    return this
  }
}

/** The upload button is an input of the definition there, and so has a slot. */
function addUploadSlot(node: LGraphNode): void {
  const loadsPictures = node.widgets?.some((widget) => uploadOf(widget)?.kind === 'image')
  if (loadsPictures && node.findInputSlot('upload') < 0)
    node.addInput('upload', 'IMAGEUPLOAD', { widget: { name: 'upload' } })
}

/**
 * Removes the free slots of widgets that a pack has taken away. The one after each is passed over,
 * as it is in the official editor, so that slots have the same indexes in both.
 */
function dropOrphanedSlots(node: LGraphNode): void {
  for (let index = 0; index < node.inputs.length; index++) {
    const { widget, link } = node.inputs[index]
    if (widget && link == null && !node.widgets?.some(({ name }) => name === widget.name))
      node.removeInput(index)
  }
}

const PLAIN_TYPES = new Set(['STRING', 'INT', 'FLOAT', 'BOOLEAN'])

/** There, a plain widget has a slot even if its definition asks for none. */
function addSocketlessSlots(node: LGraphNode): void {
  const placeOf = (name?: string): number =>
    node.widgets?.findIndex((one) => one.name === name) ?? -1
  for (const { name, type, options } of declaredInputs(nodeDefOf(node)?.input)) {
    if (!options.socketless || !PLAIN_TYPES.has(type) || node.findInputSlot(name) >= 0) continue
    const next = node.inputs.findIndex(({ widget }) => placeOf(widget?.name) > placeOf(name))
    node.addInput(name, type, { widget: { name } })
    if (next >= 0) node.inputs.splice(next, 0, node.inputs.pop()!)
  }
}

/** There, an output that follows its inputs' type is open to any until one of them is linked. */
function openMatchedOutputs(node: LGraphNode): void {
  for (const output of node.outputs) if (output._matchedType) output.type = '*'
}

/** There, a new node hears of such an input soon after it is made, and packs set themselves up then. */
function announceMatchedInput(node: LGraphNode): void {
  const index = node.inputs.findIndex((input) => input._matchedType)
  if (index < 0) return
  queueMicrotask(() => {
    if (!node.graph || node.widgets_values || node.inputs.some(({ link }) => link != null)) return
    contained('onConnectionsChange', () =>
      node.onConnectionsChange?.(SlotSide.Input, index, false, null, node.inputs[index]),
    )
    openMatchedOutputs(node)
    addOptionalInputs(node)
  })
}

/** There, the inputs that a choice brings come before its own on a new node, and after it once loaded. */
function placeChosenInputs(node: LGraphNode, side: 'before' | 'after'): void {
  const combos = node.inputs.filter(({ type }) => type === DYNAMIC_COMBO)
  for (const combo of combos) {
    const brought = node.inputs.filter(({ name }) => name.startsWith(`${combo.name}.`))
    const others = node.inputs.filter((input) => !brought.includes(input))
    node.inputs = others.toSpliced(
      others.indexOf(combo) + (side === 'after' ? 1 : 0),
      0,
      ...brought,
    )
  }
  if (combos.length) renumberLinks(node)
}

export function installNodeQuirks(): void {
  addMembers(NodeAdditions)

  nodeBuilt.on((node) => {
    addSocketlessSlots(node)
    addUploadSlot(node)
    addOptionalInputs(node)
    openMatchedOutputs(node)
    announceMatchedInput(node)
    placeChosenInputs(node, 'before')
  })

  afterConfigure.on((graph) => {
    for (const node of app.configuringGraph ? graph.nodes.filter(nodeDefOf) : []) {
      dropOrphanedSlots(node)
      placeChosenInputs(node, 'after')
    }
  })
}
