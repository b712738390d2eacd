import type { LGraphNode } from '@/graph'
import type { Editor } from '@/stores/editor'
import { nodeOutputs } from '@/stores/results/nodeOutputs'
import { isShown, showOutput } from './outputs'
import { updatePicturesWidget, type NodeWithPictures } from './pictures'

/** Extensions show pictures by writing to `app.nodeOutputs` or `node.imgs`, and tell nobody. */
export function showPackPictures({ canvas, graph }: Editor): void {
  const withPictures = new WeakSet<LGraphNode>()
  const awaited = new WeakSet<HTMLImageElement>()

  function followImages(node: NodeWithPictures): void {
    const images = node.imgs ?? []
    if (withPictures.has(node) !== images.length > 0) {
      if (!withPictures.delete(node)) withPictures.add(node)
      updatePicturesWidget(node)
    }
    for (const image of images) {
      if (image?.complete !== false || awaited.has(image)) continue
      awaited.add(image)
      image.addEventListener('load', () => canvas.invalidateNode(node))
    }
  }

  canvas.viewEvents.nodesOutdated.on((nodes) => {
    for (const node of nodes) {
      const output = node.graph === graph ? nodeOutputs.byId[node.id] : undefined
      if (output?.images && !isShown(node, output)) void showOutput(node, output)
      followImages(node)
    }
  })
}
