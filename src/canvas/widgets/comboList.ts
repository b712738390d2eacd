/** The list that a combo opens. Files are gathered under their folders, and pictures are shown. */
import type { Widget } from '@/graph'
import type { GraphPointerEvent } from '@/graph/view'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { escapeHtml, openMenu, type MenuItem } from '../menu/ContextMenu'
import { chosenValues, optionsOf, type ComboOption } from './comboOptions'
import type { WidgetSite } from './kinds'
import { widgetPreferences } from './preferences'

const MODEL_FILE = /\.(safetensors|sft|ckpt|pth?|pt2|bin|pkl|gguf|onnx|engine)$/i
const FOLDER = /^.*[\\/]/

/** By folder, with the top one first. A slash in anything but a file's name, as in `1/2`, is no folder. */
function byFolder(widget: Widget, options: ComboOption[]): [folder: string, ComboOption[]][] {
  const areFiles =
    widget.options?.upload || options.some(({ value }) => MODEL_FILE.test(String(value)))
  if (!areFiles) return [['', options]]
  const folders = new Map<string, ComboOption[]>([['', []]])
  for (const option of options) {
    const folder = FOLDER.exec(option.label)?.[0] ?? ''
    if (!folders.has(folder)) folders.set(folder, [])
    folders.get(folder)!.push(option)
  }
  return [...folders]
}

/** Fetches each entry's picture only when the entry is scrolled into view. */
function lazyThumbnails(): IntersectionObserver {
  return new IntersectionObserver((changes, observer) => {
    for (const { target } of changes.filter(({ isIntersecting }) => isIntersecting)) {
      observer.unobserve(target)
      const image = Object.assign(new Image(), { alt: '', decoding: 'async' })
      image.onerror = () => image.remove()
      image.src = target.getAttribute('data-thumbnail')!
      target.append(image)
    }
  })
}

function headingOf(folder: string): MenuItem {
  return { content: escapeHtml(folder.slice(0, -1)), className: 'litemenu-folder', disabled: true }
}

export function showOptions({ canvas, node, widget }: WidgetSite, e: GraphPointerEvent): void {
  const chosen = chosenValues(widget)
  const thumbnails = lazyThumbnails()

  function choose(value: unknown): void {
    const toggled = chosen.includes(value)
      ? chosen.filter((other) => other !== value)
      : [...chosen, value]
    setWidgetValue(node, widget, widget.options?.multiselect ? toggled : value, { canvas, e })
  }

  function itemOf({ value, label }: ComboOption, folder: string): MenuItem {
    return {
      content: escapeHtml(label.slice(folder.length)),
      checked: chosen.includes(value),
      callback: () => choose(value),
      decorate(entry) {
        // The filter looks here, so it finds a file by its folder and its whole name.
        entry.dataset.value = String(value).startsWith(label) ? String(value) : label
        if (folder) entry.dataset.folder = folder
        const thumbnail = widgetPreferences.thumbnailOf(widget, String(value))
        if (!thumbnail) return
        entry.dataset.thumbnail = thumbnail
        thumbnails.observe(entry)
      },
    }
  }

  const items = byFolder(widget, optionsOf(node, widget)).flatMap(([folder, options]) => [
    ...(folder ? [headingOf(folder)] : []),
    ...options.map((option) => itemOf(option, folder)),
  ])
  openMenu(items, {
    event: e,
    className: 'dark',
    filter: true,
    onClose: () => thumbnails.disconnect(),
  })
}
