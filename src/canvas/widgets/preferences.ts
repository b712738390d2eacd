import type { Widget } from '@/graph'

/** How the user wants widgets shown. Settings write these. */
export const widgetPreferences = {
  /** Sliders are plain number fields. */
  disablesSliders: false,
  /** Labels leave out `.safetensors`. Values keep it. */
  hidesModelExtension: true,
  /** The address of a small picture for an option of a combo. */
  thumbnailOf: (_widget: Widget, _value: string): string | undefined => undefined,
}
