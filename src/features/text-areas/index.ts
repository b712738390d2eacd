import './textAreas.css'
import { paintFieldBox } from '@/canvas/widgets/field'
import { widgetKinds, type Field } from '@/canvas/widgets/kinds'
import { textField } from '@/canvas/widgets/simple'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { offerEmbeddings } from './embeddings'
import { offerEmphasis } from './emphasisKeys'
import { markdownFor } from './markdown'
import { onPromptEvent } from './promptAreas'
import { textAreaFor } from './textArea'

export function install(): void {
  const field: Field = { ...textField, control: 'textarea' }
  widgetKinds.set('customtext', { field, paint: paintFieldBox, element: textAreaFor })
  widgetKinds.set('markdown', { field, paint: paintFieldBox, element: markdownFor })
  offerEmphasis()
  offerEmbeddings()

  const spellcheck = useSettings().define<boolean>({
    id: 'Comfy.TextareaWidget.Spellcheck',
    section: 'widgets/text',
    name: () => t('textAreas.spellcheck'),
    type: 'boolean',
    defaultValue: false,
  })
  onPromptEvent('focusin', (area) => (area.spellcheck = spellcheck.value))
  useSettings().define({
    id: 'Comfy.TextareaWidget.FontSize',
    section: 'widgets/text',
    name: () => t('textAreas.fontSize'),
    type: 'slider',
    defaultValue: 12,
    attrs: { min: 8, max: 24 },
    onChange: (size) =>
      document.documentElement.style.setProperty('--comfy-textarea-font-size', `${size}px`),
  })
}
