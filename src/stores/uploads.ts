import type { FileRef } from '@/api/protocol'
import type { LGraphNode, Widget } from '@/graph'
import { setWidgetValue } from '@/graph/widgets/Widget'
import type { Upload } from '@/nodes'
import { useEditor } from './editor'
import { t } from './i18n'
import { useToasts } from './toasts'

export const uploadOf = (widget: Widget): Upload | undefined =>
  widget.options?.upload as Upload | undefined

/** The widget of a loader node that would take a file of this MIME type. */
export function uploadWidgetFor(node: LGraphNode, mimeType: string): Widget | undefined {
  return node.widgets?.find((widget) => {
    const kind = uploadOf(widget)?.kind
    return kind !== undefined && (kind === 'file' || mimeType.startsWith(`${kind}/`))
  })
}

/** Reads a loader's value, such as `portraits/ada.png [output]`. */
export function fileRefOf(value: string, defaultFolder = 'input'): FileRef {
  const [, path, type = defaultFolder] = /^(.*?)(?: \[(input|output|temp)\])?$/s.exec(value)!
  const slash = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'))
  return { filename: path.slice(slash + 1), subfolder: path.slice(0, Math.max(0, slash)), type }
}

/** Sends a file to the server's input folder, and returns the value that names it there. */
export async function uploadInput(file: File): Promise<string> {
  const { name, subfolder } = await useEditor().api.uploadImage(file)
  return subfolder ? `${subfolder}/${name}` : name
}

/** Makes an uploaded file the widget's value, and one of its choices. */
export function chooseUploaded(node: LGraphNode, widget: Widget, path: string): void {
  const value = uploadOf(widget)?.folder === 'input' ? path : `${path} [input]`
  const values = widget.options?.values
  if (Array.isArray(values) && !values.includes(value)) values.push(value)
  setWidgetValue(node, widget, value)
}

/** Uploads a file and makes it the widget's value. Tells the user if that fails. */
export async function uploadTo(node: LGraphNode, widget: Widget, file: File): Promise<void> {
  try {
    chooseUploaded(node, widget, await uploadInput(file))
  } catch (error) {
    useToasts().fail(t('upload.failed', { name: file.name }), error)
  }
}
