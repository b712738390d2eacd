/** The pictures that a node shows: its results, its input file, or a live preview over either. */
import type { LGraphNode, Widget } from '@/graph'
import { ComfyNode } from '@/nodes/ComfyNode'
import { useEditor } from '@/stores/editor'
import { displayWidget, removeDisplayWidget } from './resultWidgets'
import { animations, prepareThumbnail } from './thumbnails'

/** Extensions look the widget up by this name. */
const WIDGET_NAME = '$$canvas-image-preview'
export const PICTURES_WIDGET_TYPE = 'pictures'
export const ANIMATIONS_WIDGET_TYPE = 'animated-pictures'
const MIN_HEIGHT = 190

export type Picture = HTMLImageElement | ImageBitmap

/** `imgs` and `imageIndex` are where extensions look for a node's pictures. */
export type NodeWithPictures = LGraphNode & {
  imgs?: HTMLImageElement[]
  imageIndex?: number | null
  hideOutputImages?: boolean
}

const livePreviews = new WeakMap<LGraphNode, ImageBitmap>()
const wantedUrls = new WeakMap<LGraphNode, string>()

/** A pack that has put a class of its own in place of the server's also paints its `imgs` itself. */
export const paintsOwnPictures = (node: LGraphNode): boolean =>
  Boolean(node.comfyClass && node.onExecuted) && !(node instanceof ComfyNode)

export function picturesOf(node: NodeWithPictures): Picture[] {
  if (node.hideOutputImages || paintsOwnPictures(node)) return []
  const live = livePreviews.get(node)
  return live ? [live] : (node.imgs ?? [])
}

export const picturesWidgetOf = (node: LGraphNode): Widget | undefined =>
  node.widgets?.find(({ name }) => name === WIDGET_NAME)

export function updatePicturesWidget(node: LGraphNode): void {
  const pictures = picturesOf(node)
  const moves = pictures.some((picture) => animations.has(picture))
  const type = moves ? ANIMATIONS_WIDGET_TYPE : PICTURES_WIDGET_TYPE
  if (pictures.length) displayWidget(node, { name: WIDGET_NAME, type }, MIN_HEIGHT).type = type
  else removeDisplayWidget(node, WIDGET_NAME)
  useEditor().canvas.invalidateNode(node)
  // Far out, painting lays no node out again, so this one would keep the room of its preview.
  if (!pictures.length) node.arrange()
}

export function setLivePreview(node: LGraphNode, picture: ImageBitmap | undefined): void {
  const { canvas } = useEditor()
  const [before, widget] = [livePreviews.get(node), picturesWidgetOf(node)]
  before?.close()
  if (picture) livePreviews.set(node, picture)
  else livePreviews.delete(node)
  if (before && picture && widget) canvas.invalidateWidget(node, widget)
  else updatePicturesWidget(node)
}

function load(url: string): Promise<HTMLImageElement[]> {
  const image = Object.assign(new Image(), { src: url })
  return new Promise((resolve) => {
    image.onload = () => resolve([image])
    image.onerror = () => resolve([])
  })
}

/** The old pictures stay until the new ones can be painted. Resolves to how many could not be loaded. */
export async function showPictures(
  node: NodeWithPictures,
  urls: string[],
  areAnimated = false,
): Promise<number> {
  if (paintsOwnPictures(node)) return 0
  const wanted = urls.join('\n')
  wantedUrls.set(node, wanted)
  const images = (await Promise.all(urls.map(load))).flat()
  const { canvas } = useEditor()
  if (areAnimated) images.forEach((image) => animations.add(image))
  if (images.length && wantedUrls.get(node) === wanted && canvas.visible_nodes.includes(node))
    await prepareThumbnail(images[0], (node.size[0] * canvas.view.scale) / Math.sqrt(images.length))
  if (wantedUrls.get(node) !== wanted) return 0
  node.imgs = images.length ? images : undefined
  node.imageIndex = null
  setLivePreview(node, undefined)
  return urls.length - images.length
}
