/** Files and text that are dropped or pasted on the editor. */
import { LOADERS, mediaKindOf } from '@/api/mediaKind'
import { isTextField } from '@/canvas/input/listeners'
import { LiteGraph, type LGraphNode, type Point } from '@/graph'
import { holdDocument, type DocumentHandle } from '@/stores/documents/handle'
import { mayEdit } from '@/stores/editing/edit'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { insertionPoint } from '@/stores/editing/placing'
import { useSelection } from '@/stores/editing/selection'
import { dropPlaces, type DropPlace } from '@/stores/uploads/dropPlaces'
import { targetOf } from '@/stores/uploads/pendingUploads'
import { takesFile, uploadAllTo, uploadOf, uploadToNewLoader } from '@/stores/uploads/uploads'
import { readFile } from '@/workflow/files'

/** Text that could be a workflow, a prompt or A1111 parameters. Other text is not meant for us. */
const LOOKS_OPENABLE = /[{[]\s*"|^Steps: \d/m
const MODEL_LOADER = LOADERS.model!

/** Gives the files to a loader node if it takes any of them, and says whether it did. */
function offerToLoader(
  node: LGraphNode | null | undefined,
  files: File[],
  handle: DocumentHandle,
): boolean {
  const widget = node?.widgets?.find(
    (candidate) => uploadOf(candidate) && files.some((file) => takesFile(candidate, file)),
  )
  if (!node || !widget) return false
  if (mayEdit()) void uploadAllTo(node, widget, files, targetOf(node, widget, handle))
  return true
}

/** A GLB that ComfyUI saved holds a workflow, and opens as that. */
async function isBareModel(file: File): Promise<boolean> {
  if (mediaKindOf({ filename: file.name }) !== 'model') return false
  const contents = /\.glb$/i.test(file.name) && (await readFile(file).catch(() => undefined))
  return !contents || !(contents.workflow ?? contents.prompt)
}

/** Opens workflows, and makes loader nodes for media. Files that come with a model are its textures. */
async function openAll(
  { app }: Editor,
  files: File[],
  { handle, pos: [x, y] }: DropPlace,
): Promise<void> {
  const bare = LiteGraph.getNodeType(MODEL_LOADER) ? await Promise.all(files.map(isBareModel)) : []
  const models = files.filter((_, index) => bare[index])
  const others = files.filter((_, index) => !bare[index])
  if (models.length && !mayEdit()) return
  for (const [index, file] of (models.length ? models : others).entries()) {
    // The new nodes must not land on top of each other.
    const pos: Point = [x + index * (models.length ? 420 : 320), y]
    if (models.length) void uploadToNewLoader(handle, MODEL_LOADER, pos, [file, ...others])
    else {
      dropPlaces.set(file, { handle, pos })
      await app.handleFile(file)
    }
  }
}

/** Whether the node under the pointer would take what is being dragged. */
export function isWantedByNode({ canvas }: Editor, event: DragEvent): boolean {
  const { canvasX, canvasY } = canvas.located(event)
  const node = canvas.graph.getNodeOnPos(canvasX, canvasY, canvas.visible_nodes)
  return !canvas.options.locked && Boolean(node?.onDragOver?.(event))
}

export async function handleDrop(editor: Editor, event: DragEvent): Promise<void> {
  const { canvas } = editor
  const files = [...(event.dataTransfer?.files ?? [])]
  const { canvasX, canvasY } = canvas.located(event)
  const node = canvas.graph.getNodeOnPos(canvasX, canvasY, canvas.visible_nodes)
  const place = { handle: holdDocument(), pos: insertionPoint() }
  if (!canvas.options.locked && (await node?.onDragDrop?.(event))) return
  if (files.length === 0 || offerToLoader(node, files, place.handle)) return
  await openAll(editor, files, place)
}

/** The focus decides, since Firefox aims a paste at the last text field that had it. */
export function handlePaste(editor: Editor, event: ClipboardEvent): void {
  if (event.defaultPrevented || isTextField(document.activeElement) || !event.clipboardData) return
  const files = [...event.clipboardData.files]
  const text = event.clipboardData.getData('text/plain')
  const [selected] = useSelection().nodes
  const place = { handle: holdDocument(), pos: insertionPoint() }
  if (files.length && selected?.pasteFile) selected.pasteFile(files[0])
  else if (files.length)
    void (offerToLoader(selected, files, place.handle) || openAll(editor, files, place))
  else if (LOOKS_OPENABLE.test(text)) void editor.app.handleFile(new File([text], t('open.pasted')))
  else return
  event.preventDefault()
}
