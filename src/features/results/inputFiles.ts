import { isFedByLink } from '@/canvas/widgets/field'
import type { LGraphNode, Widget } from '@/graph'
import type { Upload } from '@/nodes'
import type { Editor } from '@/stores/editor'
import { fileRefOf, uploadOf } from '@/stores/uploads/uploads'
import { showMedia } from './media'
import { showPictures } from './pictures'

const PREVIEWED: (Upload['kind'] | undefined)[] = ['image', 'video', 'audio']

/** The server lists the top of its input folder, and says nothing of any other place. */
function mayExist(value: string, { folder }: Upload, listed: unknown): boolean {
  if (folder !== 'input' || !Array.isArray(listed)) return true
  const { filename, subfolder } = fileRefOf(value)
  return Boolean(subfolder) || filename !== value || listed.includes(value)
}

/** Shows in each loader the file that it names, from when the node comes into view. */
export function showInputFiles({ canvas, api }: Editor): void {
  /** Lists are long, so one is searched again only when it or the value has changed. */
  const looked = new WeakMap<Widget, { value: unknown; listed: unknown; count?: number }>()
  const shown = new WeakMap<Widget, string | undefined>()

  function follow(node: LGraphNode, widget: Widget, upload: Upload): void {
    const value = isFedByLink(node, widget) ? undefined : widget.value
    const listed = widget.options?.values
    const last = looked.get(widget)
    if (last && last.value === value && last.listed === listed && last.count === listed?.length)
      return
    looked.set(widget, { value, listed, count: listed?.length })

    const isThere = value && typeof value === 'string' && mayExist(value, upload, listed)
    const name = isThere ? value : undefined
    if (shown.get(widget) === name) return
    shown.set(widget, name)
    const files = name ? [fileRefOf(name, upload.folder)] : []
    const urls = files.map((file) => api.viewURL(file))
    if (upload.kind === 'image') void showPictures(node, urls)
    else showMedia(node, { files }, upload.kind === 'audio')
  }

  canvas.viewEvents.nodesOutdated.on((nodes) => {
    for (const node of nodes) {
      const widget = node.widgets?.find((each) => PREVIEWED.includes(uploadOf(each)?.kind))
      if (widget) follow(node, widget, uploadOf(widget)!)
    }
  })
}
