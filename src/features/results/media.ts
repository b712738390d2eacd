/** The videos, sounds, models and other files that a node shows. */
import { mediaKindOf } from '@/api/mediaKind'
import type { FileRef } from '@/api/protocol'
import type { LGraphNode, Widget } from '@/graph'
import { useEditor } from '@/stores/editor'
import { nodeMedia, posters, VIEWPORT_TYPE, type NodeMedia } from '@/stores/results/nodeMedia'
import { paintPoster } from '@/ui/media/paintPoster'
import { editorKind } from '@/ui/widgets/editors'
import { setSound } from './audioPlayer'
import { displayWidget, removeDisplayWidget } from './resultWidgets'
import { requestVideoPoster } from './videoPosters'

export const MEDIA_WIDGET_TYPE = 'media'
const WIDGET_NAME = '$$media-result'
const HEIGHTS = { image: 190, video: 190, model: 260, text: 120, audio: 44, other: 40 }
const PAGER_HEIGHT = 32

export const stampedURL = (file: FileRef, stamp?: number): string =>
  useEditor().api.viewURL(file) + (stamp ? `&shown=${stamp}` : '')

export const mediaKind = editorKind(() => import('./NodeMediaView.vue'), {
  staysMounted: true,
  paintsWhenSmall: true,
  paint(context, site) {
    const { files: [first] = [], stamp } = nodeMedia.get(site.node) ?? {}
    if (site.canvas.low_quality && first && mediaKindOf(first) === 'video')
      requestVideoPoster(site, stampedURL(first, stamp))
    paintPoster(context, site)
  },
})

function showInWidget(node: LGraphNode, files: FileRef[]): void {
  if (files.length === 0) return removeDisplayWidget(node, WIDGET_NAME)
  const tallest = Math.max(...files.map((file) => HEIGHTS[mediaKindOf(file)]))
  const minHeight = tallest + (files.length > 1 ? PAGER_HEIGHT : 0)
  const widget: Widget = displayWidget(node, { name: WIDGET_NAME, type: MEDIA_WIDGET_TYPE })
  widget.computeLayoutSize = () => ({ minHeight })
  posters.delete(widget)
}

/** With `isSound`, a video is played for its sound. */
export function showMedia(node: LGraphNode, media: NodeMedia, isSound = false): void {
  const { files, stamp } = media
  const isOne = (kind: string): boolean => files.length === 1 && mediaKindOf(files[0]) === kind
  const isForPlayer = files.length === 1 && (isSound || isOne('audio'))
  const viewport = node.widgets?.find(({ type }) => type === VIEWPORT_TYPE)
  const isForViewport = viewport && isOne('model')
  nodeMedia.set(node, media)
  setSound(node, isForPlayer ? stampedURL(files[0], stamp) : undefined)
  showInWidget(node, isForPlayer || isForViewport ? [] : files)
  if (isForViewport && node.type === 'Preview3D' && files[0].type === 'output') {
    // The node shows it again when the workflow is next opened.
    const { subfolder, filename } = files[0]
    node.properties['Last Time Model File'] = subfolder ? `${subfolder}/${filename}` : filename
  }
  useEditor().canvas.invalidateNode(node)
}
