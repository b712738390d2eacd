/** How the user wants widgets shown. Settings write these. */
export const widgetPreferences = {
  /** Sliders are plain number fields. */
  disablesSliders: false,
  /** Labels leave out `.safetensors`. Values keep it. */
  hidesModelExtension: true,
}
