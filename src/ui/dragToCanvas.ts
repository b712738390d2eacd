import type { LGraphNode, Point } from '@/graph'
import { useEditor } from '@/stores/editor'

/** Call as a drag starts. `drop` gets the place in the graph where it ends, and the node there. */
export function dragToCanvas(
  start: DragEvent,
  drop: (pos: Point, node: LGraphNode | null) => unknown,
): void {
  const { canvas } = useEditor()
  const area = canvas.canvas.parentElement!
  const dragging = new AbortController()
  const { signal } = dragging
  const finish = (event: DragEvent): void => {
    event.preventDefault()
    dragging.abort()
    const { canvasX, canvasY } = canvas.located(event)
    canvas.canvas.focus()
    drop([canvasX, canvasY], canvas.graph.getNodeOnPos(canvasX, canvasY, canvas.visible_nodes))
  }
  area.addEventListener('dragover', (event) => event.preventDefault(), { signal })
  area.addEventListener('drop', finish, { signal })
  start.target?.addEventListener('dragend', () => dragging.abort(), { signal })
}
