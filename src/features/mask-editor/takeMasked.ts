import { annotatedPath } from '@/api/annotatedPath'
import type { FileRef } from '@/api/protocol'
import type { LGraphNode, Widget } from '@/graph'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { addNode, freeSpot } from '@/stores/editing/placing'
import { setFileValue } from '@/stores/uploads/uploads'
import { loaderWidgetOf, ownWidget } from '@/ui/widgets/surroundings'

const GAP_BETWEEN_NODES = 40

/** Packs' nodes that take a painted mask, such as a preview bridge, name it in plain text. */
function fileWidgetOf(node: LGraphNode): Widget | undefined {
  const widget = loaderWidgetOf(node) ?? ownWidget(node, 'image')
  return typeof widget?.value === 'string' ? widget : undefined
}

/** Has the node load the masked picture. A node that loads nothing gets a loader beside it. */
export function takeMasked(node: LGraphNode, file: FileRef): void {
  const { graph } = useEditor().canvas
  const path = annotatedPath(file)
  const isThere = graph.getNodeById(node.id) === node
  const widget = isThere && fileWidgetOf(node)
  if (widget) return setFileValue(node, widget, path)
  graph.transact(() => {
    const [x, y] = node.pos
    const loader = addNode(
      'LoadImage',
      isThere ? [x + node.size[0] + GAP_BETWEEN_NODES, y] : freeSpot(),
    )
    const itsWidget = loader && fileWidgetOf(loader)
    if (!loader || !itsWidget) throw new Error(t('maskEditor.noLoader', { path }))
    setFileValue(loader, itsWidget, path)
  })
}
