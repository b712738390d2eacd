import { LGraphNode, LiteGraph, type NodeClass, type SerializedNode, type Size } from '@/graph'
import { Shape, SlotSide } from '@/graph/constants'
import { isConfiguring } from '@/graph/node/serialization'
import { Emitter } from '@/base/Emitter'
import { addInputs, isDynamic } from './addInputs'
import type { NodeDef, NodeDefs } from './definition'
import { resizeAutogrow } from './dynamic/autogrow'
import { makeCustomCombo } from './dynamic/customCombo'
import { fitInputsToChoices } from './dynamic/dynamicCombo'
import { MATCH_TYPE, updateMatchedTypes, type MatchedType } from './dynamic/matchTypes'
import { nodeHost } from './host'
import { declaredInputs, type DeclaredInput } from './inputSpecs'
import { restoreAnyValues } from './olderValues'
import { addUndeclaredWidgets } from './widgets/media'
import { addUploadButtons } from './widgets/upload'

/** When a node from a definition has its slots and widgets, before extensions hear of it. */
export const nodeBuilt = new Emitter<[LGraphNode]>()

export interface ComfyNodeClass extends NodeClass {
  nodeData: NodeDef
  comfyClass: string
}

const WIDTH_WITH_WIDGETS = 270
const WIDTH_WITH_TEXT_AREA = 400
const HEIGHT_WITH_TEXT_AREA = 200

/** The server's definition of the node's type. Placeholders and the editor's own nodes have none. */
export function nodeDefOf(node: LGraphNode): NodeDef | undefined {
  return (node.constructor as Partial<ComfyNodeClass>).nodeData
}

const inputsOf = (def: NodeDef): DeclaredInput[] => declaredInputs(def.input, def.input_order)

function addOutputs(node: LGraphNode, def: NodeDef): void {
  def.output?.forEach((given, index) => {
    const type = Array.isArray(given) ? 'COMBO' : given
    const slot = node.addOutput(def.output_name?.[index] || type, type)
    if (def.output_is_list?.[index]) slot.shape = Shape.Grid
    if (type !== MATCH_TYPE) return
    const matched: MatchedType = { group: String(def.output_matchtypes?.[index]), allowed: '*' }
    Object.assign(slot, { type: '*', _matchedType: matched })
  })
}

/** On the node and not its class, where an extension could replace it without calling it. */
function followLinks(node: LGraphNode): void {
  const inherited = node.onConnectionsChange
  node.onConnectionsChange = (side, ...rest) => {
    inherited?.call(node, side, ...rest)
    if (side !== SlotSide.Input || isConfiguring(node)) return
    resizeAutogrow(node, true)
    updateMatchedTypes(node)
  }
  updateMatchedTypes(node)
}

function initialSize(node: LGraphNode): Size {
  const [width, height] = node.computeSize()
  if (node.widgets?.some((widget) => widget.computeLayoutSize)) {
    return [Math.max(width, WIDTH_WITH_TEXT_AREA), Math.max(height, HEIGHT_WITH_TEXT_AREA)]
  }
  return [node.widgets ? Math.max(width, WIDTH_WITH_WIDGETS) : width, height]
}

/** The base of every class that is made from a definition. */
export class ComfyNode extends LGraphNode {
  constructor(title?: string) {
    super(title)
    // Read only now: extensions edit it after the class is made, and most types are never used.
    const def = nodeDefOf(this)!
    this.title ||= this.defaultTitle
    this.serialize_widgets = true
    this.properties['Node name for S&R'] = def.name

    const inputs = inputsOf(def)
    addInputs(this, inputs)
    addOutputs(this, def)
    addUploadButtons(this)
    addUndeclaredWidgets(this, def.name)
    if (inputs.some(isDynamic)) followLinks(this)
    if (def.name === 'CustomCombo') makeCustomCombo(this)
    this.size = initialSize(this)
    // Extensions take a node that has a type for one that is finished.
    nodeBuilt.emit(this)
    nodeHost.nodeCreated(this)
    this.type = this.statics.type ?? def.name
  }

  override readValues(saved: SerializedNode): void {
    restoreAnyValues(this, () => inputsOf(nodeDefOf(this)!), saved)
    resizeAutogrow(this, false)
  }

  override onPromptInputs(inputs: Record<string, unknown>): void {
    fitInputsToChoices(this, inputs, (blank) => addInputs(blank, inputsOf(nodeDefOf(this)!)))
  }
}

/** The class is not registered yet, so that extensions can change it and its `nodeData` first. */
export function createNodeClass(def: NodeDef, comfyClass = def.name): ComfyNodeClass {
  const nodeClass = class extends ComfyNode {
    static nodeData = def
    static comfyClass = comfyClass
    static title = def.display_name || def.name
    static category = def.category ?? ''
  }
  nodeClass.prototype.comfyClass = comfyClass
  return nodeClass
}

/** A server may list one class under a second type, and the definition then names the first. */
export function serverClassOf(defs: NodeDefs, type: string): string {
  const { name } = defs[type]
  return Object.hasOwn(defs, name) ? name : type
}

export function registerNodeDefs(defs: NodeDefs): void {
  for (const [name, def] of Object.entries(defs)) {
    const named = def.name === name ? def : { ...def, name }
    LiteGraph.registerNodeType(name, createNodeClass(named, serverClassOf(defs, name)))
  }
}
