/** Clipspace: a clipboard for a node's pictures and values, on which packs build picture editors. */
import { annotatedPath } from '@/api/annotatedPath'
import type { FileRef } from '@/api/protocol'
import type { LGraphNode } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMaskEditor } from '@/stores/editing/maskEditor'
import { nodeOutputs } from '@/stores/results/nodeOutputs'
import { useToasts } from '@/stores/shell/toasts'
import { fileRefOf, uploadOf } from '@/stores/uploads/uploads'
import { ComfyApp } from '@/app/ComfyApp'
import { addressOf } from '@/graph/NodeAddress'
import { holdDocument } from '@/stores/documents/handle'

export type PictureNode = LGraphNode & {
  imgs?: HTMLImageElement[]
  images?: FileRef[]
  imageIndex?: number | null
}

export interface Clip {
  widgets: { type: string; name: string; value: unknown }[] | null
  imgs: HTMLImageElement[] | null
  original_imgs: HTMLImageElement[] | null
  images?: FileRef[]
  selectedIndex: number
  img_paste_mode: 'selected' | 'all'
}

const copyOf = ({ src }: HTMLImageElement): HTMLImageElement => Object.assign(new Image(), { src })

/** Some packs keep no list of files, only pictures whose addresses name them. */
function chosenFile({ images, imgs, selectedIndex }: Clip): FileRef | undefined {
  const query = new URLSearchParams(imgs?.[selectedIndex]?.src.split('?')[1])
  const { filename, subfolder, type } = Object.fromEntries(query)
  return images?.[selectedIndex] ?? (filename ? { filename, subfolder, type } : undefined)
}

function filesOf(node: PictureNode): FileRef[] | undefined {
  const loader = node.widgets?.find((widget) => uploadOf(widget)?.kind === 'image')
  if (typeof loader?.value !== 'string') return node.images && [...node.images]
  return [fileRefOf(loader.value, uploadOf(loader)?.folder)]
}

function pasteValues(node: PictureNode, clip: Clip, file?: FileRef): void {
  for (const widget of node.widgets ?? []) {
    if (widget.type === 'button' || widget.serialize === false) continue
    const copied = clip.widgets?.find(
      ({ name, type }) => name === widget.name && type === widget.type,
    )
    const isPicture = widget.name === 'image' && file !== undefined
    if (!isPicture && !copied) continue
    const value = isPicture ? file : copied?.value
    const wantsPath = typeof widget.value === 'string' && isRecord(value) && 'filename' in value
    setWidgetValue(node, widget, wantsPath ? annotatedPath(value as unknown as FileRef) : value)
  }
}

/** These are statics of `ComfyApp`, where packs read, write and wrap them. */
const statics = {
  clipspace: null as Clip | null,
  /** The node that gets what an editor saves. */
  clipspace_return_node: null as PictureNode | null,
  clipspace_invalidate_handler: null as (() => void) | null,

  copyToClipspace(node: PictureNode): void {
    shared.clipspace = {
      widgets: node.widgets?.map(({ type, name, value }) => ({ type, name, value })) ?? null,
      imgs: node.imgs?.map(copyOf) ?? null,
      original_imgs: node.imgs?.map(copyOf) ?? null,
      images: filesOf(node),
      selectedIndex: node.imageIndex ?? 0,
      img_paste_mode: 'selected',
    }
    shared.clipspace_return_node = null
    shared.clipspace_invalidate_handler?.()
  },

  pasteFromClipspace(node: PictureNode): void {
    const clip = shared.clipspace
    if (!clip) return
    const { imgs, images, selectedIndex: at } = clip
    const chosen = <Item>(all: Item[]): Item[] =>
      clip.img_paste_mode === 'all' ? [...all] : all.slice(at, at + 1)
    if (imgs && node.imgs) {
      if (images && node.images) {
        node.images = chosen(images)
        const output = nodeOutputs.byId[node.id]
        if (output) output.images = node.images
      }
      Object.assign(node, { imgs: chosen(imgs).map(copyOf), imageIndex: 0 })
    }
    pasteValues(node, clip, images?.[at])
    node.setDirtyCanvas(true, true)
  },

  onClipspaceEditorSave(): void {
    if (shared.clipspace_return_node) shared.pasteFromClipspace(shared.clipspace_return_node)
  },

  onClipspaceEditorClosed(): void {
    shared.clipspace_return_node = null
  },

  open_maskeditor(): void {
    const clip = shared.clipspace
    const file = clip && chosenFile(clip)
    if (!clip || !file)
      return useToasts().add({ severity: 'warn', summary: t('legacy.clipspace.noPicture') })
    const [handle, node] = [holdDocument(), shared.clipspace_return_node]
    const address = node && addressOf(node)
    useMaskEditor().request = {
      file,
      saved(masked) {
        const src = useEditor().api.viewURL(masked)
        ;(clip.images ??= [])[clip.selectedIndex] = masked
        ;(clip.imgs ??= [])[clip.selectedIndex] = Object.assign(new Image(), { src })
        shared.clipspace_invalidate_handler?.()
        if (!address || node.graph) return shared.onClipspaceEditorSave()
        return handle.editNode(address, (found) => shared.pasteFromClipspace(found))
      },
      closed: () => shared.onClipspaceEditorClosed(),
    }
  },
}

export const shared: typeof statics = Object.assign(ComfyApp, statics)
