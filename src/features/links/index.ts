import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { MenuValue } from '@/canvas/menu/ContextMenu'
import { LinkStyle } from '@/graph/constants'
import { useCommands } from '@/stores/commands'
import { useContextMenus } from '@/stores/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { submenuItem, useMainMenu } from '@/stores/menus'
import { choiceItems } from '@/stores/settingItems'
import { useSettings } from '@/stores/settings'
import { linkItems } from './linkMenu'

const STYLE = 'Comfy.LinkRenderMode'
const STYLES: number[] = Object.values(LinkStyle)

const styleItems = (): MenuValue[] =>
  choiceItems(STYLE, [
    [LinkStyle.Spline, t('links.spline')],
    [LinkStyle.Linear, t('links.linear')],
    [LinkStyle.Straight, t('links.straight')],
    [LinkStyle.Hidden, t('links.hidden')],
  ])

function defineStyle(canvas: LGraphCanvas): void {
  let lastShown: number = LinkStyle.Spline
  const style = useSettings().define<number>({
    id: STYLE,
    name: () => t('links.style'),
    type: 'combo',
    options: STYLES,
    defaultValue: LinkStyle.Spline,
    onChange(chosen) {
      canvas.options.linkStyle = STYLES.includes(chosen) ? chosen : LinkStyle.Spline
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
  useMainMenu().add(['View'], () => [submenuItem(t('links.style'), styleItems)], 20)
  useContextMenus().add((hit) => hit.kind === 'link' && linkItems(canvas, hit.stretch), 10)
}
