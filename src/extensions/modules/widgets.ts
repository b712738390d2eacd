import type { LGraphNode, Widget } from '@/graph'
import { addValueControlWidgets, ComfyWidgets, nodeHost } from '@/nodes'
import { t } from '@/stores/text/i18n'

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

export function updateControlWidgetLabel(control: Widget): void {
  control.label =
    nodeHost.controlMode() === 'before' ? t('nodes.controlBefore') : t('nodes.controlAfter')
}
