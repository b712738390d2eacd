import type { Widget } from '@/graph'
import { isFedByLink } from '@/canvas/widgets/field'
import type { Editor } from '@/stores/editor'
import { fileRefOf, uploadOf } from '@/stores/uploads'
import { showPictures } from './pictures'

/** Shows in each image loader the file that it names, from when the node comes into view. */
export function showInputPictures({ canvas, api }: Editor): void {
  const shown = new WeakMap<Widget, unknown>()
  canvas.painted.on(() => {
    for (const node of canvas.visible_nodes) {
      const widget = node.widgets?.find((candidate) => uploadOf(candidate)?.kind === 'image')
      if (!widget) continue
      const name = isFedByLink(node, widget) ? undefined : widget.value
      if (shown.get(widget) === name) continue
      shown.set(widget, name)
      const names = name && typeof name === 'string' ? [name] : []
      void showPictures(
        node,
        names.map((value) => api.viewURL(fileRefOf(value, uploadOf(widget)?.folder))),
      )
    }
  })
}
