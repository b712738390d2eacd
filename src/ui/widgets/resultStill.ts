import type { FileRef } from '@/api/protocol'
import { Detail } from '@/canvas/detail'
import { paintFieldBox } from '@/canvas/widgets/field'
import type { WidgetSite } from '@/canvas/widgets/kinds'
import type { LGraphNode, Widget } from '@/graph'
import { useEditor } from '@/stores/editor'
import type { EditorOptions } from './editors'

const STILL_WIDTH = 320

const stills = new WeakMap<Widget, { url: string; bitmap?: ImageBitmap }>()

function stillOf({ canvas, node, widget }: WidgetSite, file: FileRef): ImageBitmap | undefined {
  const url = useEditor().api.viewURL(file)
  const known = stills.get(widget)
  if (known?.url === url) return known.bitmap
  known?.bitmap?.close()
  const still: { url: string; bitmap?: ImageBitmap } = { url }
  stills.set(widget, still)
  async function load(): Promise<void> {
    const picture = await (await fetch(url)).blob()
    still.bitmap = await createImageBitmap(picture, {
      resizeWidth: STILL_WIDTH,
      resizeQuality: 'medium',
    })
    canvas.invalidateNode(node)
  }
  // The component tells of a missing picture, once it is large enough to read.
  load().catch(() => {})
  return undefined
}

/** For an editor that shows its node's result: far out, where it is not mounted, a still does. */
export function showingResult(fileOf: (node: LGraphNode) => FileRef | undefined): EditorOptions {
  return {
    showsResults: true,
    paintsWhenSmall: true,
    paint(context, site) {
      const file = site.canvas.detail < Detail.Full && fileOf(site.node)
      const still = file && stillOf(site, file)
      if (!still) return paintFieldBox(context, site)
      const [x, y, width, height] = site.box
      const scale = Math.min(width / still.width, height / still.height)
      const [across, down] = [still.width * scale, still.height * scale]
      context.drawImage(still, x + (width - across) / 2, y + (height - down) / 2, across, down)
    },
  }
}
