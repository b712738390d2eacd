import { computed, onScopeDispose, shallowReactive, shallowRef, watch, type Ref } from 'vue'
import type { LinkEnd } from '@/canvas/host'
import type { LGraph, LGraphNode } from '@/graph'
import { clamp, containsRect } from '@/base/geometry'
import { useEditor } from '@/stores/editor'
import { useWorkflow } from '@/stores/documents/workflow'
import { useEmitted } from '@/ui/useEmitted'
import { keyOfEnd, keyOfNode, readingOrder, rowsOf, type Row } from './rows'

export interface Outline {
  graph: Readonly<Ref<LGraph>>
  rows: Readonly<Ref<Row[]>>
  /** The index of the row that keys act on, or -1 where there are none. */
  active: Readonly<Ref<number>>
  /** The keys of the nodes whose parts are listed. */
  expanded: Set<string>
  /** Also selects the row's node, so that every command for the selection applies to it. */
  moveTo(index: number, extendsSelection?: boolean): void
  moveToSlot(end: LinkEnd): void
}

/** The rows of the graph that is shown, and a cursor in them that follows the selection. */
export function useOutline(): Outline {
  const { canvas, history } = useEditor()
  const graph = useEmitted(canvas.graphChanged, () => canvas.graph)
  const edits = shallowRef(0)
  const nodes = computed(() => (edits.value, readingOrder(graph.value)))
  const expanded = shallowReactive(new Set<string>())
  const rows = computed(() => rowsOf(nodes.value, expanded))

  /** The keys of the active row and its ancestors. If all are gone, the row at `index` serves. */
  const cursor = shallowRef({ keys: canvas.selection.nodes.slice(-1).map(keyOfNode), index: 0 })
  const cursorsLeft = new WeakMap<LGraph, typeof cursor.value>()
  const active = computed(() => {
    const { keys, index } = cursor.value
    const found = keys.map((key) => rows.value.findIndex((row) => row.key === key))
    return found.find((place) => place >= 0) ?? Math.min(index, rows.value.length - 1)
  })

  function pointAt(index: number): void {
    const keys = []
    let top = index
    for (let row: Row | undefined = rows.value[index]; row; row = row.parent) keys.push(row.key)
    while (rows.value[top]?.parent) top--
    cursor.value = { keys, index: Math.max(0, top) }
  }

  function bringIntoView(node: LGraphNode): void {
    if (!containsRect(canvas.ds.visible_area, node.boundingRect)) canvas.centerOnNode(node)
  }

  function moveTo(wanted: number, extendsSelection = false): void {
    const index = clamp(wanted, 0, rows.value.length - 1)
    const row = rows.value[index]
    if (!row) return
    pointAt(index)
    canvas.selectNode(row.node, extendsSelection)
    bringIntoView(row.node)
  }

  function moveToSlot(end: LinkEnd): void {
    expanded.add(keyOfNode(end.node))
    moveTo(rows.value.findIndex(({ key }) => key === keyOfEnd(end)))
  }

  function followSelection(): void {
    const { nodes: selected } = canvas.selection
    const node = selected.at(-1)
    if (!node || selected.some((other) => cursor.value.keys.at(-1) === keyOfNode(other))) return
    // A node that was just added is selected before the edit is recorded.
    if (!nodes.value.includes(node)) edits.value++
    pointAt(rows.value.findIndex((row) => row.node === node))
  }

  function followGraph(previous: LGraph): void {
    cursorsLeft.set(previous, cursor.value)
    cursor.value = cursorsLeft.get(canvas.graph) ?? { keys: [], index: 0 }
  }

  onScopeDispose(history.changed.on(() => edits.value++))
  onScopeDispose(canvas.selection.changed.on(followSelection))
  onScopeDispose(canvas.graphChanged.on(followGraph))
  watch(
    () => useWorkflow().key,
    () => {
      expanded.clear()
      cursor.value = { keys: [], index: 0 }
    },
  )
  watch(rows, () => pointAt(active.value))
  return { graph, rows, active, expanded, moveTo, moveToSlot }
}
