import type { UploadOptions } from '@/api/files'
import { mediaKindOf } from '@/api/mediaKind'
import type { FileRef } from '@/api/protocol'
import type { LGraphNode, Point, Widget } from '@/graph'
import { setWidgetValue } from '@/graph/widgets/Widget'
import type { Upload } from '@/nodes'
import type { DocumentHandle } from '../documents/handle'
import { addNode } from '../editing/placing'
import { useEditor } from '../editor'
import { t } from '../text/i18n'
import { useToasts } from '../shell/toasts'
import { targetOf, trackUpload, type UploadTarget } from './pendingUploads'
import { postWithProgress, UploadCancelledError } from './uploadProgress'

/** A smaller file has arrived before its progress could be read. */
const PROGRESS_FROM_BYTES = 2 ** 19

export const uploadOf = (widget: Widget): Upload | undefined =>
  widget.options?.upload as Upload | undefined

/** By name too, because systems know no MIME type for many formats. */
export function takesFile(widget: Widget, { name, type }: File): boolean {
  const wanted = uploadOf(widget)?.kind ?? 'file'
  const kinds = [mediaKindOf({ filename: name }), /^(image|video|audio)/.exec(type)?.[0], 'file']
  // A sound loader reads a video's sound track.
  return kinds.some((kind) => kind === wanted || (kind === 'video' && wanted === 'audio'))
}

/** Reads a loader's value, such as `portraits/ada.png [output]`. */
export function fileRefOf(value: string, defaultFolder = 'input'): FileRef {
  const [, path, type = defaultFolder] = /^(.*?)(?: \[(input|output|temp)\])?$/s.exec(value)!
  const slash = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'))
  return { filename: path.slice(slash + 1), subfolder: path.slice(0, Math.max(0, slash)), type }
}

/** Sends a file to the server, by default to its input folder, and returns its path in that folder. */
export async function uploadInput(file: File, options: UploadOptions = {}): Promise<string> {
  const { api } = useEditor()
  const post: UploadOptions['post'] =
    file.size < PROGRESS_FROM_BYTES
      ? undefined
      : (route, body) => postWithProgress(api, file.name, route, body)
  const { name, subfolder } = await api.uploadImage(file, { ...options, post })
  return subfolder ? `${subfolder}/${name}` : name
}

/** Makes a file on the server the widget's value, and one of its choices. */
export function setFileValue(node: LGraphNode, widget: Widget, value: string): void {
  const values = widget.options?.values
  if (Array.isArray(values) && !values.includes(value)) values.push(value)
  setWidgetValue(node, widget, value)
}

const valueFor = (widget: Widget, path: string): string =>
  uploadOf(widget)?.folder === 'input' ? path : `${path} [input]`

export function chooseUploaded(node: LGraphNode, widget: Widget, path: string): void {
  setFileValue(node, widget, valueFor(widget, path))
}

/** Gives a file on the server to its widget, in whichever tab that now is. */
export function deliverFile(
  { handle, node, widgetName }: UploadTarget,
  value: string,
): Promise<boolean> {
  const ifLost = t('upload.onServer', { path: value })
  const deliver = (found: LGraphNode): void => {
    const widget = found.widgets?.find(({ name }) => name === widgetName)
    if (widget) setFileValue(found, widget, value)
    else useToasts().add({ severity: 'warn', summary: ifLost })
  }
  return handle.editNode(node, deliver, ifLost)
}

/** Makes the outcome of an upload the widget's value. A run waits for it. Rejects as `value` does. */
export function deliverUpload(target: UploadTarget, value: Promise<string>): Promise<void> {
  return trackUpload(target, value, (arrived) => deliverFile(target, arrived))
}

function reportUploadFailure(name: string, error: unknown): void {
  if (!(error instanceof UploadCancelledError))
    useToasts().fail(t('upload.failed', { name }), error)
}

/** The server lists only the models in its folder `3d`. */
function subfolderFor(node: LGraphNode, widget: Widget): string | undefined {
  if (uploadOf(widget)?.kind !== 'model') return undefined
  const own = String(node.properties['Resource Folder'] ?? '').trim()
  return own ? `3d/${own}` : '3d'
}

/**
 * Uploads a file and makes it the widget's value. Tells the user if that fails. The file may still
 * be on its way here, and then goes by `name`.
 */
export async function uploadTo(
  node: LGraphNode,
  widget: Widget,
  { name, file }: { name: string; file: File | Promise<File> },
  target = targetOf(node, widget),
): Promise<void> {
  const subfolder = subfolderFor(node, widget)
  const upload = async (): Promise<string> =>
    valueFor(widget, await uploadInput(await file, { subfolder }))
  await deliverUpload(target, upload()).catch((error: unknown) => reportUploadFailure(name, error))
}

/** By widget, when its model's textures and materials last changed. */
export const resourceStamps = new WeakMap<Widget, number>()

/** A model finds these by name, so they replace files of the same name. */
export async function uploadResources(
  node: LGraphNode,
  widget: Widget,
  files: File[],
  subfolder = subfolderFor(node, widget),
): Promise<void> {
  for (const file of files) {
    await uploadInput(file, { subfolder, overwrite: true }).catch((error: unknown) =>
      reportUploadFailure(file.name, error),
    )
    resourceStamps.set(widget, Date.now())
  }
  useEditor().canvas.invalidateNode(node)
}

/** Gives a loader the first file that it takes. With a model, the other files are its resources. */
export async function uploadAllTo(
  node: LGraphNode,
  widget: Widget,
  files: File[],
  target = targetOf(node, widget),
): Promise<void> {
  const file = files.find((candidate) => takesFile(widget, candidate))
  const kind = uploadOf(widget)?.kind
  if (!file) {
    const summary = t('upload.failed', { name: files[0].name })
    return useToasts().fail(summary, t(`upload.needs.${kind}`))
  }
  const resources = files.filter((other) => kind === 'model' && !takesFile(widget, other))
  const afterResources = uploadResources(node, widget, resources).then(() => file)
  await uploadTo(node, widget, { name: file.name, file: afterResources }, target)
}

/** Adds a loader to the document at once, and gives it the files as `uploadAllTo` does. */
export async function uploadToNewLoader(
  handle: DocumentHandle,
  type: string,
  pos: Point,
  files: File[],
): Promise<void> {
  const upload = await handle.edit((graph) => {
    const node = addNode(type, pos, graph)
    const widget = node?.widgets?.find((each) => uploadOf(each) && takesFile(each, files[0]))
    if (!node || !widget) return undefined
    const target = targetOf(node, widget, handle)
    return () => uploadAllTo(node, widget, files, target)
  })
  await upload?.()
}
