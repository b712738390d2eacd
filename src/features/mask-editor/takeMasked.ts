import { annotatedPath } from '@/api/annotatedPath'
import type { FileRef } from '@/api/protocol'
import type { LGraph, LGraphNode, Point, Widget } from '@/graph'
import { addressOf, nodeAt } from '@/graph/NodeAddress'
import { holdDocument } from '@/stores/documents/handle'
import { t } from '@/stores/text/i18n'
import { addNode } from '@/stores/editing/placing'
import { setFileValue } from '@/stores/uploads/uploads'
import { loaderWidgetOf, ownWidget } from '@/ui/widgets/surroundings'

const GAP_BETWEEN_NODES = 40

/** Packs' nodes that take a painted mask, such as a preview bridge, name it in plain text. */
function fileWidgetOf(node: LGraphNode): Widget | undefined {
  const widget = loaderWidgetOf(node) ?? ownWidget(node, 'image')
  return typeof widget?.value === 'string' ? widget : undefined
}

/**
 * Returns the function that has the node load the masked picture, in whichever tab it then is. A
 * node that loads nothing, or has gone, gets a loader in its neighbourhood.
 */
export function maskTakerFor(source: LGraphNode): (file: FileRef) => Promise<void> {
  const [handle, address] = [holdDocument(), addressOf(source)]
  const beside: Point = [source.pos[0] + source.size[0] + GAP_BETWEEN_NODES, source.pos[1]]
  function take(graph: LGraph, path: string): void {
    const found = nodeAt(graph.rootGraph, address)
    const node = found && fileWidgetOf(found) ? found : addNode('LoadImage', beside, graph)
    const widget = node && fileWidgetOf(node)
    if (!node || !widget) throw new Error(t('maskEditor.noLoader', { path }))
    setFileValue(node, widget, path)
  }
  return (file) => {
    const path = annotatedPath(file)
    const ifLost = t('upload.onServer', { path })
    return handle.edit((graph) => take(graph, path), { needs: [address], ifLost })
  }
}
