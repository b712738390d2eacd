import type { LGraphNode } from './LGraphNode'
import type { Widget } from './widgets/Widget'

/** What the model needs from whatever it runs in. */
export interface GraphHost {
  /** Whether the last run blamed the widget's value. */
  isWidgetAtFault(node: LGraphNode, widget: Widget): boolean
}

export let graphHost: Readonly<GraphHost>

export function provideGraphHost(host: GraphHost): void {
  graphHost = host
}
