import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { LGraph, LGraphNode, Point, SubgraphNode } from '@/graph'
import { graphsAround, instancesOf } from '@/graph/subgraph/traversal'
import { useEditor } from '@/stores/editor'

/** The subgraph nodes on a way from the top level to `graph`. Earlier ones in `preferred` win. */
function wayTo(graph: LGraph, preferred: (LGraphNode | undefined)[]): SubgraphNode[] {
  const reachable = instancesOf(graph).filter(
    (node) => node.graph && graphsAround(node.graph).includes(graph.rootGraph),
  )
  const node =
    preferred.flatMap((liked) => reachable.filter((each) => each === liked))[0] ?? reachable[0]
  return node ? [...wayTo(node.graph!, preferred), node] : []
}

/** Each graph comes back as it was left. The top level's view is also saved with the workflow. */
function keepViews(canvas: LGraphCanvas): void {
  const views = new WeakMap<LGraph, { scale: number; offset: Point }>()
  canvas.graphChanged.on((previous) => {
    const left = { scale: canvas.ds.scale, offset: [...canvas.ds.offset] as Point }
    views.set(previous, left)
    if (previous.isRootGraph) previous.extra.ds = { ...previous.extra.ds, ...left }

    const view = views.get(canvas.graph)
    if (view) return canvas.ds.set(view.scale, view.offset)
    for (const node of canvas.graph.allNodes) node.arrange()
    canvas.fitView()
  })
}

/** The subgraph nodes through which the user came to the graph that is shown. */
export const useTrail = defineStore('subgraphTrail', () => {
  const { canvas, history, graph: root } = useEditor()
  /** Renewed after each edit too, so that whatever shows their titles follows. */
  const nodes = shallowRef<SubgraphNode[]>([])
  const current = computed(() => nodes.value.at(-1))
  let entering: SubgraphNode | undefined
  let lastSelected: LGraphNode[] = []

  function retrace(): void {
    if (canvas.graph.isRootGraph && !nodes.value.length) return
    const preferred = [entering, ...nodes.value, canvas.node_over, ...lastSelected]
    nodes.value = wayTo(canvas.graph, preferred)
  }

  function enter(node: SubgraphNode): void {
    entering = node
    canvas.setGraph(node.subgraph)
    entering = undefined
  }

  /** Goes back to the graph that lies `depth` subgraphs down, and selects the node that it left. */
  function leaveTo(depth: number): void {
    const left = nodes.value[depth]
    canvas.setGraph(left?.graph ?? root)
    if (left?.graph) canvas.selectNode(left)
  }

  keepViews(canvas)
  canvas.graphChanged.on(retrace)
  history.changed.on(retrace)
  canvas.selection.changed.on(() => {
    if (canvas.selection.items.size) lastSelected = canvas.selection.nodes
  })
  return { nodes, current, enter, leaveTo }
})
