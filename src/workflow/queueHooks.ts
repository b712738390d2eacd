import { Subgraph, type LGraph, type Widget } from '@/graph'
import { graphsInUse } from '@/graph/subgraph/traversal'

/** Whether every use of the graph has a value of its own for the widget. */
function isOverridden(graph: LGraph, widget: Widget): boolean {
  return graph instanceof Subgraph && [...graph.instances].every((node) => node.standInFor(widget))
}

function runHooks(root: LGraph, hook: 'beforeQueued' | 'afterQueued'): void {
  for (const graph of graphsInUse(root)) {
    for (const { widgets = [] } of graph.nodes) {
      // The controls of an overridden value rest: the subgraph node has copies that do the work.
      const resting = widgets.flatMap((widget) =>
        widget.linkedWidgets && isOverridden(graph, widget) ? widget.linkedWidgets : [],
      )
      for (const widget of [...widgets]) if (!resting.includes(widget)) widget[hook]?.()
    }
  }
}

/** Call before each prompt is compiled. A shared subgraph's widgets hear of it once. */
export function beforeQueued(graph: LGraph): void {
  runHooks(graph, 'beforeQueued')
}

/** Call after each prompt is queued. This is when seeds move on. */
export function afterQueued(graph: LGraph): void {
  runHooks(graph, 'afterQueued')
}
