import type { LGraphNode, Widget } from '@/graph'
import { addValueControlWidgets, ComfyWidgets } from '@/nodes'

export { addValueControlWidgets, ComfyWidgets }

export function addValueControlWidget(
  node: LGraphNode,
  target: Widget,
  mode?: string,
  _values?: unknown,
  name?: string,
): Widget {
  return addValueControlWidgets(node, target, mode, {
    addFilterList: false,
    controlAfterGenerateName: name,
  })[0]
}

export const isValidWidgetType = (type: unknown): boolean =>
  Object.hasOwn(ComfyWidgets, String(type))
