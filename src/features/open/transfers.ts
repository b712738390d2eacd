/** Files and text that are dropped or pasted on the editor. */
import { isTextField } from '@/canvas/input/listeners'
import type { LGraphNode } from '@/graph'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { useLock } from '@/stores/lock'
import { useSelection } from '@/stores/selection'
import { uploadTo, uploadWidgetFor } from '@/stores/uploads'

/** Text that could be a workflow, a prompt or A1111 parameters. Other text is not meant for us. */
const LOOKS_OPENABLE = /[{[]\s*"|^Steps: \d/m

/** Gives the file to a loader node if it takes that kind, and says whether it did. */
function offerToLoader(node: LGraphNode | null | undefined, file: File): boolean {
  const widget = node && uploadWidgetFor(node, file.type)
  if (!node || !widget) return false
  if (!useLock().refusesEdit()) void uploadTo(node, widget, file)
  return true
}

/** Whether the node under the pointer would take what is being dragged. */
export function isWantedByNode({ canvas }: Editor, event: DragEvent): boolean {
  const { canvasX, canvasY } = canvas.located(event)
  const node = canvas.graph.getNodeOnPos(canvasX, canvasY, canvas.visible_nodes)
  return !canvas.options.locked && Boolean(node?.onDragOver?.(event))
}

export async function handleDrop({ app, canvas }: Editor, event: DragEvent): Promise<void> {
  const files = [...(event.dataTransfer?.files ?? [])]
  const { canvasX, canvasY } = canvas.located(event)
  const node = canvas.graph.getNodeOnPos(canvasX, canvasY, canvas.visible_nodes)
  if (!canvas.options.locked && (await node?.onDragDrop?.(event))) return
  if (files.length === 0 || offerToLoader(node, files[0])) return
  for (const [index, file] of files.entries()) {
    // Pictures with no workflow become nodes, which must not land on top of each other.
    canvas.graph_mouse = [canvasX + index * 320, canvasY]
    await app.handleFile(file)
  }
}

export function handlePaste({ app }: Editor, event: ClipboardEvent): void {
  if (event.defaultPrevented || isTextField(event.target) || !event.clipboardData) return
  const [file] = event.clipboardData.files
  const text = event.clipboardData.getData('text/plain')
  const [selected] = useSelection().nodes
  if (file && selected?.pasteFile) selected.pasteFile(file)
  else if (file) void (offerToLoader(selected, file) || app.handleFile(file))
  else if (LOOKS_OPENABLE.test(text)) void app.handleFile(new File([text], t('open.pasted')))
  else return
  event.preventDefault()
}
