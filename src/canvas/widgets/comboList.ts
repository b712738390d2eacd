/** The list that a combo opens. Files are gathered under their folders, and pictures are shown. */
import type { Widget } from '@/graph'
import type { GraphPointerEvent } from '@/graph/view'
import { openMenu } from '../menu/ContextMenu'
import { create } from '../menu/entries'
import { chosenValues, optionsOf, type ComboOption } from './comboOptions'
import { editValue } from './editValue'
import type { WidgetSite } from './kinds'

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

function headingOf(folder: string): HTMLElement {
  return create('div', { className: 'litemenu-folder', textContent: folder.slice(0, -1) })
}

export function showOptions(site: WidgetSite, e: GraphPointerEvent): void {
  const { canvas, node, widget } = site
  const chosen = chosenValues(widget)
  const thumbnails = lazyThumbnails()

  function choose(value: unknown): void {
    const toggled = chosen.includes(value)
      ? chosen.filter((other) => other !== value)
      : [...chosen, value]
    editValue(site, widget.options?.multiselect ? toggled : value, e)
  }

  // Extensions that nest or illustrate a list expect the values themselves, as strings.
  const listed = new Map(
    byFolder(widget, optionsOf(node, widget)).flatMap(([folder, options]) =>
      options.map((option, index) => {
        return [String(option.value), { ...option, folder, isFirst: index === 0 }] as const
      }),
    ),
  )

  function decorate(entry: HTMLElement, text: string): void {
    const option = listed.get(text)
    if (!option) return
    const { value, label, folder, isFirst } = option
    entry.textContent = label.slice(folder.length)
    Object.assign(entry, { role: 'menuitemradio', ariaChecked: String(chosen.includes(value)) })
    // The filter looks here, so it finds a file by its folder and its whole name.
    entry.dataset.value = text.startsWith(label) ? text : label
    if (folder) entry.dataset.folder = folder
    if (folder && isFirst) entry.before(headingOf(folder))
    const thumbnail = canvas.host.thumbnailOf(widget, text)
    if (!thumbnail) return
    entry.dataset.thumbnail = thumbnail
    thumbnails.observe(entry)
  }

  openMenu([...listed.keys()], {
    event: e,
    className: 'dark',
    decorate,
    callback: (text) =>
      choose(listed.has(text as string) ? listed.get(text as string)!.value : text),
    onClose: () => thumbnails.disconnect(),
  })
}
