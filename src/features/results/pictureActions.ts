/** What can be done with a node's pictures. */
import { extensionOf, mediaKindOf } from '@/api/mediaKind'
import { escapeHtml, type MenuItem } from '@/canvas/menu/ContextMenu'
import { nodeOfMenu, useContextMenus } from '@/stores/commands/contextMenus'
import { useEditor, type Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { useToasts } from '@/stores/shell/toasts'
import { downloadURL } from '@/ui/files'
import { pngOf } from '@/ui/media/png'
import { pictureAt } from './pictureLayout'
import type { NodeWithPictures } from './pictures'

export const SIZE_SETTING = 'Comfy.Node.AllowImageSizeDraw'

/** `null` shows the whole batch. */
export function pickPicture(node: NodeWithPictures, index: number | null): void {
  node.imageIndex = index
  useEditor().canvas.invalidateNode(node)
}

export function stepPicture(node: NodeWithPictures, by: number): void {
  const count = node.imgs?.length ?? 0
  pickPicture(node, node.imageIndex == null ? 0 : (node.imageIndex + by + count) % count)
}

const filenameOf = (src: string): string | null => new URL(src).searchParams.get('filename')

/** An SVG that is a tab's whole page runs its scripts as the editor. In an `img` it runs none. */
export function openPicture({ src }: HTMLImageElement): void {
  const filename = filenameOf(src) ?? ''
  const isPixels = mediaKindOf({ filename }) === 'image' && extensionOf(filename) !== 'svg'
  if (isPixels) return void open(src, '_blank', 'noopener')
  const page = open()?.document
  if (!page) return
  page.title = filename
  const style = 'max-width: 100%'
  page.body.append(Object.assign(page.createElement('img'), { src, alt: filename, style }))
}

function savePicture(image: HTMLImageElement): void {
  const name = filenameOf(image.src)
  if (name || /^(data|blob):/.test(image.src)) downloadURL(image.src, name ?? 'picture.png')
  else openPicture(image)
}

async function copyPicture(image: HTMLImageElement): Promise<void> {
  try {
    if (!isSecureContext) throw new Error(t('results.copyNeedsSecurePage'))
    const { naturalWidth: width, naturalHeight: height } = image
    const canvas = Object.assign(document.createElement('canvas'), { width, height })
    canvas.getContext('2d')!.drawImage(image, 0, 0)
    // Safari takes only an item that is made during the click, so it gets a promise.
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': pngOf(canvas) })])
    useToasts().add({ severity: 'success', summary: t('results.copied'), life: 2000 })
  } catch (error) {
    useToasts().fail(t('results.notCopied'), error)
  }
}

const item = (label: string, act: () => unknown): MenuItem => ({
  content: escapeHtml(label),
  callback: () => void act(),
})

/** Packs look for the official editor's words in `content`, to put their own items beside them. */
const knownAs = (content: string, { content: title, callback }: MenuItem): MenuItem => ({
  content,
  title,
  callback,
})

function itemsFor(node: NodeWithPictures, images: HTMLImageElement[]): MenuItem[] {
  const over = pictureAt(node, useEditor().canvas.graph_mouse)?.index
  // The items of extensions look here for the picture that was clicked.
  Reflect.set(node, 'overIndex', over ?? null)
  const image = images[over ?? node.imageIndex ?? 0]
  if (!(image instanceof HTMLImageElement) || !image.src) return []
  const forBatch = [
    item(t('results.next'), () => stepPicture(node, 1)),
    ...(node.imageIndex == null ? [] : [item(t('results.all'), () => pickPicture(node, null))]),
  ]
  return [
    knownAs(
      'Open Image',
      item(t('results.open'), () => openPicture(image)),
    ),
    knownAs(
      'Copy Image',
      item(t('results.copy'), () => copyPicture(image)),
    ),
    knownAs(
      'Save Image',
      item(t('results.save'), () => savePicture(image)),
    ),
    ...(images.length > 1 ? forBatch : []),
  ]
}

export function offerPictureActions({ canvas }: Editor): void {
  useContextMenus().add((hit) => {
    const node: NodeWithPictures | undefined = nodeOfMenu(hit)
    return node?.imgs && itemsFor(node, node.imgs)
  }, 1)
  useSettings().define({
    id: SIZE_SETTING,
    section: 'nodes',
    name: () => t('results.showSize'),
    type: 'boolean',
    defaultValue: true,
    onChange: () => canvas.setDirty(),
  })
}
