import './comboList.css'
import { widgetPreferences } from '@/canvas/widgets/preferences'
import type { Widget } from '@/graph'
import { floatRounding } from '@/graph/widgets/numbers'
import { useEditor, type Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { fileRefOf, uploadOf } from '@/stores/uploads/uploads'
import { foldAdvancedInputs, offerEnteringSubgraphs } from './footer'

/** The server cannot scale a picture down, but it can send a far smaller file. */
const THUMBNAIL_FORMAT = 'webp;30'

function defineSettings({ canvas }: Editor): void {
  /** The setting writes `holder[key]`, whose first value is its default. */
  function bind<Key extends string, Value>(holder: Record<Key, Value>, key: Key) {
    return {
      defaultValue: holder[key],
      onChange(value: Value): void {
        holder[key] = value
        canvas.setDirty(true)
      },
    }
  }
  const { define } = useSettings()
  define({
    id: 'Weft.Widget.HideModelExtension',
    section: 'widgets',
    name: () => t('widgets.hideModelExtension'),
    type: 'boolean',
    ...bind(widgetPreferences, 'hidesModelExtension'),
  })
  define({
    id: 'Comfy.DisableSliders',
    section: 'widgets',
    name: () => t('widgets.disableSliders'),
    type: 'boolean',
    ...bind(widgetPreferences, 'disablesSliders'),
  })
  define({
    id: 'Comfy.DisableFloatRounding',
    section: 'widgets',
    name: () => t('widgets.disableRounding'),
    type: 'boolean',
    ...bind(floatRounding, 'isDisabled'),
  })
  define({
    id: 'Comfy.FloatRoundingPrecision',
    section: 'widgets',
    name: () => t('widgets.roundingDecimals'),
    type: 'slider',
    attrs: { min: 0, max: 6, step: 1 },
    ...bind(floatRounding, 'decimals'),
  })
}

export function install(editor: Editor): void {
  defineSettings(editor)
  offerEnteringSubgraphs(editor)
  foldAdvancedInputs(editor)
}

export function thumbnailOf(widget: Widget, value: string): string | undefined {
  const upload = uploadOf(widget)
  if (upload?.kind !== 'image') return undefined
  return `${useEditor().api.viewURL(fileRefOf(value, upload.folder))}&preview=${THUMBNAIL_FORMAT}`
}
