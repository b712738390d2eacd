import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { LinkStyle } from '@/graph/constants'
import { useCommands } from '@/stores/commands/commands'
import { useContextMenus } from '@/stores/commands/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { submenuItem, useMainMenu } from '@/stores/commands/menus'
import { choiceItems } from '@/stores/settings/settingItems'
import { useSettings } from '@/stores/settings/settings'
import { linkItems } from './linkMenu'

const STYLE = 'Comfy.LinkRenderMode'

function defineStyle(canvas: LGraphCanvas): void {
  let lastShown: number = LinkStyle.Spline
  const style = useSettings().define<number>({
    id: STYLE,
    section: 'canvas/links',
    name: () => t('links.style'),
    type: 'combo',
    options: [
      { value: LinkStyle.Spline, text: () => t('links.spline') },
      { value: LinkStyle.Linear, text: () => t('links.linear') },
      { value: LinkStyle.Straight, text: () => t('links.straight') },
      { value: LinkStyle.Hidden, text: () => t('links.hidden') },
    ],
    defaultValue: LinkStyle.Spline,
    onChange(chosen) {
      canvas.options.linkStyle = chosen
      if (chosen !== LinkStyle.Hidden) lastShown = canvas.options.linkStyle
      canvas.setDirty()
    },
  })
  const isHidden = (): boolean => style.value === LinkStyle.Hidden
  useCommands().register({
    id: 'Comfy.Canvas.ToggleLinkVisibility',
    label: () => t('links.hide'),
    icon: 'pi pi-eye-slash',
    active: isHidden,
    function: () => (style.value = isHidden() ? lastShown : LinkStyle.Hidden),
  })
}

export function install({ canvas }: Editor): void {
  defineStyle(canvas)
  useMainMenu().add(['View'], () => [submenuItem(t('links.style'), () => choiceItems(STYLE))], 40)
  useContextMenus().add((hit) => hit.kind === 'link' && linkItems(canvas, hit.stretch), 10)
}
