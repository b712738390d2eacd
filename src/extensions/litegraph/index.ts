/** Completes the object model and the canvas with the members that only node packs use. */
import { contained } from '@/base/containment'
import type { Editor } from '@/stores/editor'
import { completeCanvas } from './canvas'
import { completeCanvasState } from './canvasState'
import { completeClassicCanvas } from './classicCanvas'
import { completeGraphs } from './graph'
import { completeMenus } from './menuCallbacks'
import { completeNamespace } from './namespace'
import { completeNodes } from './node'
import { completeNodeViews } from './nodeView'
import { completeSubgraphs } from './subgraph'
import { completeWidgets } from './widget'
import { completeWidgetInputs } from './widgetInputs'

export { throughCallPoint } from './menuCallbacks'
export { pressForeignWidget } from './widgetPresses'

export function completeLiteGraph({ canvas, graph, api }: Editor, hasPacks: () => boolean): void {
  completeNamespace(canvas)
  completeGraphs(graph)
  completeSubgraphs()
  completeNodes()
  completeWidgetInputs(hasPacks)
  completeNodeViews()
  completeWidgets()
  completeCanvas(canvas)
  completeCanvasState(canvas)
  completeClassicCanvas(canvas)
  completeMenus(canvas)
  api.addEventListener('execution_start', () => {
    for (const { nodes } of [graph, ...graph.subgraphs.values()])
      for (const node of nodes) contained('onExecutionStart', () => node.onExecutionStart?.())
  })
}
