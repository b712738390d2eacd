import { LGraphNode, LiteGraph, type NodeClass } from '@/graph'
import { Shape } from '@/graph/constants'
import { addSocket, addWidgetInput, hasWidget } from './addInputs'
import type { NodeDef, NodeDefs } from './definition'
import { nodeHost } from './host'
import { declaredInputs } from './inputSpecs'
import { addUploadButton } from './widgets/upload'

export interface ComfyNodeClass extends NodeClass {
  nodeData: NodeDef
  comfyClass: string
}

const WIDTH_WITH_WIDGETS = 270
const SIZE_WITH_TEXT_AREA = [400, 200]

/** The server's definition of the node's type. Placeholders and the editor's own nodes have none. */
export function nodeDefOf(node: LGraphNode): NodeDef | undefined {
  return (node.constructor as Partial<ComfyNodeClass>).nodeData
}

function addOutputs(node: LGraphNode, def: NodeDef): void {
  def.output?.forEach((given, index) => {
    const type = Array.isArray(given) ? 'COMBO' : given
    const slot = node.addOutput(def.output_name?.[index] || type, type)
    if (def.output_is_list?.[index]) slot.shape = Shape.Grid
  })
}

/** The base of every class that is made from a definition. */
class ComfyNode extends LGraphNode {
  constructor(title?: string) {
    super(title)
    // Read here, not when the class is made: extensions edit it in between, and most types are never used.
    const def = nodeDefOf(this)!
    this.type = this.statics.type ?? def.name
    this.title ||= this.defaultTitle
    this.serialize_widgets = true
    this.properties['Node name for S&R'] = def.name

    const inputs = declaredInputs(def.input, def.input_order)
    const withWidget = inputs.filter(hasWidget)
    for (const input of inputs) if (!withWidget.includes(input)) addSocket(this, input)
    const made = withWidget.map((input) => addWidgetInput(this, input))
    const upload = this.widgets?.find(({ options }) => options?.upload)
    if (upload) addUploadButton(this, upload)
    addOutputs(this, def)

    const hasTextArea = this.widgets?.some((widget) => widget.computeLayoutSize)
    const [width, height] = hasTextArea
      ? SIZE_WITH_TEXT_AREA
      : [made.length && WIDTH_WITH_WIDGETS, 0]
    const least = this.computeSize()
    this.size = [Math.max(least[0], width), Math.max(least[1], height)]
    nodeHost.nodeCreated(this)
  }
}

/** The class is not registered yet, so that extensions can change it and its `nodeData` first. */
export function createNodeClass(def: NodeDef): ComfyNodeClass {
  const nodeClass = class extends ComfyNode {
    static nodeData = def
    static comfyClass = def.name
    static title = def.display_name || def.name
    static category = def.category ?? ''
  }
  nodeClass.prototype.comfyClass = def.name
  return nodeClass
}

export function registerNodeDefs(defs: NodeDefs): void {
  for (const [name, def] of Object.entries(defs)) {
    LiteGraph.registerNodeType(name, createNodeClass(def.name === name ? def : { ...def, name }))
  }
}
