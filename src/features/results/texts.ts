/** Text results, plain or as Markdown. */
import type { LGraphNode, Widget } from '@/graph'
import { useEditor, type Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { displayWidget, removeDisplayWidget } from './resultWidgets'

const WIDGET_NAME = '$$text-result'
const MIN_HEIGHT = 44

const withText = new WeakMap<LGraphNode, Widget>()

function typeFor({ widgets }: LGraphNode): string {
  return widgets?.find(({ name }) => name === 'previewMode')?.value ? 'markdown' : 'customtext'
}

export function showText(node: LGraphNode, text: string): void {
  const wanted: Widget = {
    name: WIDGET_NAME,
    label: t('results.text'),
    type: typeFor(node),
    options: { read_only: true },
  }
  withText.set(node, Object.assign(displayWidget(node, wanted, MIN_HEIGHT), { value: text }))
  useEditor().canvas.invalidateNode(node)
}

export function removeText(node: LGraphNode): void {
  withText.delete(node)
  removeDisplayWidget(node, WIDGET_NAME)
}

/** The switch also changes by undo, which calls no callback. */
export function followTextFormat({ canvas }: Editor): void {
  canvas.viewEvents.nodesOutdated.on((nodes) => {
    for (const node of nodes) {
      const widget = withText.get(node)
      if (!widget || widget.type === typeFor(node)) continue
      widget.type = typeFor(node)
      canvas.invalidateNode(node)
    }
  })
}
