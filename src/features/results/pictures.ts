/** The pictures that a node shows: its results, its input file, or a live preview over either. */
import type { LGraphNode } from '@/graph'
import { useEditor } from '@/stores/editor'
import { displayWidget, removeDisplayWidget } from './resultWidgets'

/** Extensions look the widget up by this name. */
const WIDGET_NAME = '$$canvas-image-preview'
export const PICTURES_WIDGET_TYPE = 'pictures'
const MIN_HEIGHT = 190

export type Picture = HTMLImageElement | ImageBitmap

/** `imgs` and `imageIndex` are where extensions look for a node's pictures. */
export type NodeWithPictures = LGraphNode & {
  imgs?: HTMLImageElement[]
  imageIndex?: number | null
}

const livePreviews = new WeakMap<LGraphNode, ImageBitmap>()
const wantedUrls = new WeakMap<LGraphNode, string>()

export function picturesOf(node: NodeWithPictures): Picture[] {
  const live = livePreviews.get(node)
  return live ? [live] : (node.imgs ?? [])
}

export function updatePicturesWidget(node: LGraphNode): void {
  if (picturesOf(node).length)
    displayWidget(node, { name: WIDGET_NAME, type: PICTURES_WIDGET_TYPE }, MIN_HEIGHT)
  else removeDisplayWidget(node, WIDGET_NAME)
  useEditor().canvas.invalidateNode(node)
}

export function setLivePreview(node: LGraphNode, picture: ImageBitmap | undefined): void {
  livePreviews.get(node)?.close()
  if (picture) livePreviews.set(node, picture)
  else livePreviews.delete(node)
  updatePicturesWidget(node)
}

function load(url: string): Promise<HTMLImageElement[]> {
  const image = Object.assign(new Image(), { src: url })
  return new Promise((resolve) => {
    image.onload = () => resolve([image])
    image.onerror = () => resolve([])
  })
}

/** The old pictures stay until the new ones have loaded. Resolves to how many could not be. */
export async function showPictures(node: NodeWithPictures, urls: string[]): Promise<number> {
  const wanted = urls.join('\n')
  wantedUrls.set(node, wanted)
  const images = (await Promise.all(urls.map(load))).flat()
  if (wantedUrls.get(node) !== wanted) return 0
  node.imgs = images.length ? images : undefined
  node.imageIndex = null
  setLivePreview(node, undefined)
  return urls.length - images.length
}
