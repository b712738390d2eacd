import type { LGraph, LGraphNode, Widget } from '@/graph'
import { copyValue, stringifyJson } from '@/base/exactJson'
import { graphsInUse } from '@/graph/subgraph/traversal'

/**
 * Changes with whatever can change a run's result, and not with layout. Compiling would tell more
 * exactly, but it rolls dynamic prompts and lets widgets upload files.
 */
export interface Fingerprint {
  /** The values that queueing itself may change, such as seeds. */
  controlled: string
  rest: string
}

/** With every digit of a 64-bit integer. */
function valuesOf({ widgets = [] }: LGraphNode, wanted: (widget: Widget) => unknown): unknown[] {
  const values: unknown[] = []
  widgets.filter(wanted).forEach((widget, index) => copyValue(widget, 'value', values, index))
  return values
}

const isControlled = ({ linkedWidgets }: Widget): boolean => Boolean(linkedWidgets?.length)
const isPlain = (widget: Widget): boolean =>
  !isControlled(widget) && widget.serialize !== false && widget.options?.serialize !== false

export function fingerprintOf(root: LGraph): Fingerprint {
  const nodes = graphsInUse(root).flatMap((graph) =>
    // A node that is linked to nothing, such as a note or one just added, changes no result.
    graph.nodes
      .filter(
        (node) =>
          node.isSubgraphNode() ||
          node.inputs.some(({ link }) => link != null) ||
          node.outputs.some(({ links }) => links?.length),
      )
      .sort((a, b) => String(a.id).localeCompare(String(b.id))),
  )
  return {
    controlled: stringifyJson(nodes.map((node) => valuesOf(node, isControlled))),
    rest: stringifyJson(
      nodes.map((node) => [
        node.mode,
        node.inputs.map(({ link }) => link),
        valuesOf(node, isPlain),
      ]),
    ),
  }
}
