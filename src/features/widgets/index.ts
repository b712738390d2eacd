import './comboList.css'
import { widgetPreferences } from '@/canvas/widgets/preferences'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { useSettings } from '@/stores/settings'
import { fileRefOf, uploadOf } from '@/stores/uploads'
import { foldAdvancedInputs, offerEnteringSubgraphs } from './footer'

/** The server cannot scale a picture down, but it can send a far smaller file. */
const THUMBNAIL_FORMAT = 'webp;30'

function defineSettings({ canvas }: Editor): void {
  const settings = useSettings()
  const preference = (key: 'disablesSliders' | 'hidesModelExtension') => ({
    type: 'boolean' as const,
    defaultValue: widgetPreferences[key],
    onChange(value: boolean): void {
      widgetPreferences[key] = value
      canvas.setDirty(true)
    },
  })
  settings.define({
    id: 'Comfy.DisableSliders',
    name: () => t('widgets.disableSliders'),
    ...preference('disablesSliders'),
  })
  settings.define({
    id: 'Weft.Widget.HideModelExtension',
    name: () => t('widgets.hideModelExtension'),
    ...preference('hidesModelExtension'),
  })
}

export function install(editor: Editor): void {
  defineSettings(editor)
  offerEnteringSubgraphs(editor)
  foldAdvancedInputs(editor)
  widgetPreferences.thumbnailOf = (widget, value) => {
    const upload = uploadOf(widget)
    if (upload?.kind !== 'image') return undefined
    return `${editor.api.viewURL(fileRefOf(value, upload.folder))}&preview=${THUMBNAIL_FORMAT}`
  }
}
