import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { reweigh } from './emphasis'
import { onPromptEvent, replaceRange } from './promptAreas'

/** Ctrl+Up and Ctrl+Down change the emphasis of words in a prompt. */
export function offerEmphasis(): void {
  const step = useSettings().define<number>({
    id: 'Comfy.EditAttention.Delta',
    section: 'widgets/text',
    name: () => t('textAreas.emphasisStep'),
    type: 'slider',
    defaultValue: 0.05,
    attrs: { min: 0.01, max: 0.5, step: 0.01 },
  })

  onPromptEvent('keydown', (area, event) => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key]
    if (!direction || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return
    event.preventDefault()
    const edit = reweigh(
      area.value,
      [area.selectionStart, area.selectionEnd],
      direction * step.value,
    )
    if (!edit) return
    replaceRange(area, ...edit.span, edit.text)
    area.setSelectionRange(...edit.selection)
  })
}
