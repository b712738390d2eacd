import type { LGraphNode, Widget } from '@/graph'
import { edit } from '@/stores/editing/edit'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { everyNode, resolveInput } from './appData'
import { useAppMode } from './appStore'
import { addInput, addOutput } from './authoring'
import { labelOf } from './labels'

function tellOf(name: string): void {
  useToasts().add({
    topic: 'app-mode',
    severity: 'success',
    summary: t('appMode.added', { name }),
    life: 5000,
    action: { label: t('appMode.edit'), run: () => (useAppMode().view = 'builder') },
  })
}

export function addWidgetToApp(node: LGraphNode, widget: Widget): void {
  const { graph } = useEditor()
  const [id = ''] = [...everyNode(graph)].find(([, each]) => each === node) ?? []
  const input = resolveInput(graph, [id, widget.name])
  if (!input) return
  edit(() => {
    addInput(graph, input)
    tellOf(labelOf(input))
  }, graph)
}

export function addNodeToApp(node: LGraphNode): void {
  const { graph } = useEditor()
  // Its tab may have been left while this code was loading.
  if (![...everyNode(graph)].some(([, each]) => each === node)) return
  edit(() => {
    addOutput(graph, node)
    tellOf(node.getTitle())
  }, graph)
}
