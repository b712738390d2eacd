export {
  createNodeClass,
  nodeDefOf,
  registerNodeDefs,
  serverClassOf,
  type ComfyNodeClass,
} from './ComfyNode'
export type { InputOptions, InputSpec, NodeDef, NodeDefs } from './definition'
export { nodeHost, type NodeHost } from './host'
export { applyTextReplacements } from './textReplacements'
export { registerVirtualNodes } from './virtual'
export { ComfyWidgets, type WidgetFactory } from './widgets/ComfyWidgets'
export type { Upload } from './widgets/upload'
export { addValueControlWidgets } from './widgets/valueControl'
