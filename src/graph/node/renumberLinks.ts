import type { LGraphNode } from '../LGraphNode'

/** Tells the node's links where their slots are, after slots were added, removed or moved. */
export function renumberLinks(node: LGraphNode): void {
  const links = node.graph?._links
  node.inputs.forEach((input, index) => {
    const link = input.link == null ? undefined : links?.get(input.link)
    if (link) link.target_slot = index
  })
  node.outputs.forEach((output, index) => {
    for (const id of output.links ?? []) {
      const link = links?.get(id)
      if (link) link.origin_slot = index
    }
  })
}
