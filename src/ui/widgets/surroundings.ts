/** What an editor can learn from the graph round its widget. */
import type { FileRef, NodeOutput } from '@/api/protocol'
import { isFedByLink } from '@/canvas/widgets/field'
import { Subgraph, type LGraphNode, type LLink, type Widget } from '@/graph'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { nodeOutputs } from '@/stores/results/nodeOutputs'
import { fileRefOf, uploadOf } from '@/stores/uploads/uploads'

/** Reroute nodes can be linked in a ring. */
const LONGEST_DETOUR = 64

/** The node whose input the widget is, which for a promoted widget lies inside the subgraph. */
export function ownerOf(node: LGraphNode, widget: Widget): LGraphNode {
  if (!node.isSubgraphNode()) return node
  for (const inner of node.subgraph.nodes) {
    const source = inner.widgets?.find((candidate) => node.standInFor(candidate) === widget)
    if (source) return ownerOf(inner, source)
  }
  return node
}

/** A widget of the node whose own value counts, because no link feeds it. */
export function ownWidget(node: LGraphNode, name: string): Widget | undefined {
  return node.widgets?.find((widget) => widget.name === name && !isFedByLink(node, widget))
}

function executionIdsOf({ graph, id }: LGraphNode): string[] {
  if (!(graph instanceof Subgraph)) return [String(id)]
  return [...graph.instances].flatMap(executionIdsOf).map((outer) => `${outer}:${id}`)
}

/** What the node gave in its last run. */
export function outputOf(node: LGraphNode): NodeOutput | undefined {
  return executionIdsOf(node)
    .map((id) => nodeOutputs.byId[id])
    .find(Boolean)
}

/** The widget in which a loader names its picture. */
export function loaderWidgetOf(node: LGraphNode): Widget | undefined {
  return node.widgets?.find(
    (widget) => uploadOf(widget)?.kind === 'image' && !isFedByLink(node, widget),
  )
}

/** The picture that a node loads, or else the one that it made and shows. */
export function pictureFileOf(node: LGraphNode): FileRef | undefined {
  const loader = loaderWidgetOf(node)
  if (loader?.value && typeof loader.value === 'string')
    return fileRefOf(loader.value, uploadOf(loader)?.folder)
  const shown = node as { images?: FileRef[]; imageIndex?: number | null }
  const files = shown.images ?? (outputOf(node)?.images as FileRef[] | undefined)
  const file = files?.[shown.imageIndex ?? 0] ?? files?.[0]
  return /\.(png|jpe?g|webp|avif|bmp|gif)$/i.test(file?.filename ?? '') ? file : undefined
}

/** The link that feeds a node which only passes a picture on. */
function linkBehind(origin: LGraphNode, link: LLink): [LGraphNode, number] | undefined {
  const { graph } = origin
  if (origin instanceof BoundaryNode && graph instanceof Subgraph) {
    const [host] = graph.instances
    return host && [host, host.findInputSlot(origin.outputs[link.origin_slot]?.name)]
  }
  return origin.isVirtualNode && !origin.isSubgraphNode() ? [origin, link.origin_slot] : undefined
}

/** A node with nothing but this input, such as Preview Image, shows the picture as it came. */
const showsItsInput = (node: LGraphNode): boolean =>
  !node.widgets?.some(({ name, serialize }) => serialize !== false && name !== 'filename_prefix') &&
  node.inputs.filter((input) => !input.widget).length === 1

function fileAt(node: LGraphNode, index: number, detour = 0): FileRef | undefined {
  const link = node.getInputLink(index)
  const origin = link && node.graph?.getNodeById(link.origin_id)
  if (!link || !origin || detour > LONGEST_DETOUR) return undefined
  const behind = linkBehind(origin, link)
  const viewers = origin.getOutputNodes(link.origin_slot).filter(showsItsInput)
  return (
    (behind ? fileAt(...behind, detour + 1) : pictureFileOf(origin)) ??
    viewers.map(pictureFileOf).find(Boolean)
  )
}

const pictureInputOf = (node: LGraphNode): number =>
  node.inputs.findIndex(({ type, link }) => type === 'IMAGE' && link != null)

export const isFedPicture = (node: LGraphNode): boolean => pictureInputOf(node) >= 0

/** The file of the picture that arrives at the node, if a loader or a result tells it. */
export const inputFileOf = (node: LGraphNode): FileRef | undefined =>
  fileAt(node, pictureInputOf(node))
