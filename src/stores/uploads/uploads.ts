import type { UploadOptions } from '@/api/files'
import { mediaKindOf } from '@/api/mediaKind'
import type { FileRef } from '@/api/protocol'
import type { LGraphNode, Widget } from '@/graph'
import { setWidgetValue } from '@/graph/widgets/Widget'
import type { Upload } from '@/nodes'
import { useEditor } from '../editor'
import { t } from '../text/i18n'
import { useToasts } from '../shell/toasts'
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

export function chooseUploaded(node: LGraphNode, widget: Widget, path: string): void {
  setFileValue(node, widget, uploadOf(widget)?.folder === 'input' ? path : `${path} [input]`)
}

function reportUploadFailure({ name }: File, error: unknown): void {
  if (!(error instanceof UploadCancelledError))
    useToasts().fail(t('upload.failed', { name }), error)
}

/** For an upload that ends after its node has gone, as when another tab was brought to the front. */
export function reportStrayUpload(path: string): void {
  useToasts().add({ severity: 'info', summary: t('upload.stray', { path }) })
}

/** The server lists only the models in its folder `3d`. */
function subfolderFor(node: LGraphNode, widget: Widget): string | undefined {
  if (uploadOf(widget)?.kind !== 'model') return undefined
  const own = String(node.properties['Resource Folder'] ?? '').trim()
  return own ? `3d/${own}` : '3d'
}

const newestFiles = new WeakMap<Widget, File>()

/** Uploads a file and makes it the widget's value. Tells the user if that fails. */
export async function uploadTo(node: LGraphNode, widget: Widget, file: File): Promise<void> {
  newestFiles.set(widget, file)
  try {
    const path = await uploadInput(file, { subfolder: subfolderFor(node, widget) })
    if (!node.graph) reportStrayUpload(path)
    else if (newestFiles.get(widget) === file) chooseUploaded(node, widget, path)
  } catch (error) {
    reportUploadFailure(file, error)
  } finally {
    if (newestFiles.get(widget) === file) newestFiles.delete(widget)
  }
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
      reportUploadFailure(file, error),
    )
    resourceStamps.set(widget, Date.now())
  }
  useEditor().canvas.invalidateNode(node)
}

/** Gives a loader the first file that it takes. With a model, the other files are its resources. */
export async function uploadAllTo(node: LGraphNode, widget: Widget, files: File[]): Promise<void> {
  const file = files.find((candidate) => takesFile(widget, candidate))
  const kind = uploadOf(widget)?.kind
  if (!file) {
    const summary = t('upload.failed', { name: files[0].name })
    return useToasts().fail(summary, t(`upload.needs.${kind}`))
  }
  const resources = files.filter((other) => kind === 'model' && !takesFile(widget, other))
  await uploadResources(node, widget, resources)
  await uploadTo(node, widget, file)
}
