import { contained } from '@/base/containment'
import { mendGraph } from '@/graph/node/damage'
import { Subgraph, type LGraph, type Widget } from '@/graph'
import { graphsInUse } from '@/graph/subgraph/traversal'
import { controlledBy } from '@/graph/widgets/lastSeed'
import type { QueueContext } from '@/graph/widgets/Widget'
import { isActive } from './compile/Scope'

/** Whether every use of the graph has a value of its own for the widget. */
function isOverridden(graph: LGraph, widget: Widget): boolean {
  return graph instanceof Subgraph && [...graph.instances].every((node) => node.standInFor(widget))
}

function* widgetsToTell(root: LGraph): Generator<Widget> {
  mendGraph(root)
  for (const graph of graphsInUse(root)) {
    for (const { widgets = [] } of graph.nodes) {
      // The controls of an overridden value rest: the subgraph node has copies that do the work.
      const resting = widgets.flatMap((widget) =>
        widget.linkedWidgets && isOverridden(graph, widget) ? widget.linkedWidgets : [],
      )
      yield* widgets.filter((widget) => !resting.includes(widget))
    }
  }
}

/** Call before each prompt is compiled. A shared subgraph's widgets hear of it once. */
export function beforeQueued(graph: LGraph, context: QueueContext = {}): void {
  for (const widget of widgetsToTell(graph))
    if (widget.beforeQueued) contained('beforeQueued', () => widget.beforeQueued?.(context))
}

/**
 * Call after each prompt is made. This is when seeds move on.
 * @param unused The widgets whose values that run makes no use of.
 */
export function afterQueued(
  graph: LGraph,
  context: QueueContext = {},
  unused?: ReadonlySet<Widget>,
): void {
  for (const widget of widgetsToTell(graph)) {
    const { node } = widget
    const target = node && widget.isValueControl ? controlledBy(node, widget) : undefined
    const isUnused = node && target && (unused?.has(target) || !isActive(node))
    const told = isUnused ? { ...context, isUnused } : context
    if (widget.afterQueued) contained('afterQueued', () => widget.afterQueued?.(told))
  }
}
