import { Theme } from '@primeuix/themes'
import iconFont from '@mdi/font/fonts/materialdesignicons-webfont.woff2?url'
import ButtonStyle from 'primevue/button/style'
import DialogStyle from 'primevue/dialog/style'
import InputTextStyle from 'primevue/inputtext/style'
import SelectStyle from 'primevue/select/style'
import { $el } from '../ui/element'
// Inline, so that it also arrives when a module URL is what loads the surface.
import classes from './classes.css?inline'

interface ComponentStyle {
  name: string
  getComponentTheme(): { css: string; style: string }
  load(css: string, options: { name: string }): void
  loadStyle(options: { name: string }, style: string): void
}

/** PrimeVue adds a component's styles when it first mounts one. Packs use the classes by hand. */
function addComponentStyles(): void {
  for (const each of [ButtonStyle, DialogStyle, InputTextStyle, SelectStyle]) {
    const component = each as unknown as ComponentStyle
    const { css, style } = component.getComponentTheme()
    component.load(css, { name: `${component.name}-variables` })
    component.loadStyle({ name: `${component.name}-style` }, style)
    Theme.setLoadedStyleName(component.name)
  }
}

const addStyle = (textContent: string): void =>
  void $el('style', { textContent, parent: document.head })

/** Start-up does not wait for these, and the browser fetches the font only if an icon is shown. */
async function addMaterialIcons(): Promise<void> {
  const { default: css } = await import('@mdi/font/css/materialdesignicons.min.css?raw')
  // The package's own rule names three older formats, which would triple the size of the build.
  const face = `@font-face{font-family:"Material Design Icons";src:url("${iconFont}")}`
  addStyle(css.replace(/@font-face\{.*?\}/, face).replace(/\/\*# sourceMappingURL.*/, ''))
}

export function addStyles(): void {
  addStyle(classes)
  addComponentStyles()
  addMaterialIcons().catch(console.warn)
}
