import { t } from '@/stores/text/i18n'
import { ComfyDialog } from '../ui/dialogs'
import { $el } from '../ui/element'
import { shared, type Clip } from './clipspace'

interface Tool {
  label: string
  isOffered?: (() => unknown) | null
  run(): void
}

function choice(
  label: string,
  options: [value: string, text: string][],
  chosen: string,
  choose: (value: string) => void,
): HTMLElement {
  const select: HTMLSelectElement = $el(
    'select',
    { onchange: () => choose(select.value) },
    options.map(([value, text]) => $el('option', { value, selected: value === chosen }, text)),
  )
  return $el('label', [`${label} `, select])
}

function viewOf(clip: Clip | null): HTMLElement[] {
  if (!clip?.imgs?.length) return [$el('span', t('legacy.clipspace.empty'))]
  const preview = $el('img', {
    id: 'clipspace_preview',
    alt: '',
    src: clip.imgs[clip.selectedIndex]?.src,
  })
  const numbers = clip.imgs.map((_, index): [string, string] => [String(index), String(index + 1)])
  const modes: [string, string][] = [
    ['selected', t('legacy.clipspace.pasteSelected')],
    ['all', t('legacy.clipspace.pasteAll')],
  ]
  return [
    choice(t('legacy.clipspace.picture'), numbers, String(clip.selectedIndex), (value) => {
      clip.selectedIndex = Number(value)
      ClipspaceDialog.invalidatePreview()
    }),
    choice(t('legacy.clipspace.pasteMode'), modes, clip.img_paste_mode, (value) => {
      clip.img_paste_mode = value as Clip['img_paste_mode']
    }),
    preview,
  ]
}

/** Shows what is in the clipspace, with the tools that packs have registered for it. */
export class ClipspaceDialog extends ComfyDialog {
  static items: Tool[] = []
  static instance?: ClipspaceDialog

  static registerButton(label: string, isOffered: Tool['isOffered'], run: Tool['run']): void {
    ClipspaceDialog.items.push({ label, isOffered, run })
  }

  static invalidatePreview(): void {
    const { clipspace } = shared
    const source = clipspace?.imgs?.[clipspace.selectedIndex]?.src
    if (source) document.getElementById('clipspace_preview')?.setAttribute('src', source)
  }

  static invalidate(): void {
    const { instance } = ClipspaceDialog
    if (instance?.element.style.display === 'flex') instance.show()
  }

  override show(): void {
    const tools = ClipspaceDialog.items
      .filter(({ isOffered }) => !isOffered || isOffered())
      .map(({ label, run }) => $el('button', { type: 'button', onclick: run }, label))
    this.element.classList.add('comfy-clipspace')
    super.show([...viewOf(shared.clipspace), ...tools])
  }
}
