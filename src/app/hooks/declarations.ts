/** Hands what an extension declares to the registries that Weft's own features use. */
import { toValue } from 'vue'
import { useAboutBadges } from '@/stores/shell/aboutBadges'
import { useBottomPanel } from '@/stores/shell/bottomPanel'
import { useCommands } from '@/stores/commands/commands'
import { useMainMenu } from '@/stores/commands/menus'
import { useSettings, type SettingDefinition } from '@/stores/settings/settings'
import { spell } from '@/stores/commands/shortcuts'
import { useTopBarItems } from '@/stores/shell/topBarItems'
import type { Declarations, ExtensionSetting } from './Extension'
import { componentOf } from './foreignTab'

/** The official editor's names for the submenus that Weft has too. */
const SUBMENU_NAMES = new Map([['File', 'Workflow']])

/** The object itself is registered, since extensions edit its `onChange` in place later. */
export function defineSetting(setting: ExtensionSetting): { value: unknown } {
  setting.defaultValue = toValue(setting.defaultValue)
  return useSettings().defineForeign(setting as SettingDefinition)
}

type Appliers = {
  [Key in Exclude<keyof Declarations, 'name'>]: (
    item: NonNullable<Declarations[Key]>[number],
  ) => unknown
}

const APPLIERS: Appliers = {
  commands: (command) => useCommands().register(command),
  keybindings: ({ commandId, combo }) => useCommands().offerShortcut(spell(combo), commandId),
  settings: defineSetting,
  menuCommands: ({ path, commands }) =>
    useMainMenu().add(
      path.map((name, depth) => (!depth && SUBMENU_NAMES.get(name)) || name),
      commands,
      200,
    ),
  bottomPanelTabs: (tab) =>
    useBottomPanel().register({ id: tab.id, title: tab.title, component: componentOf(tab) }),
  aboutPageBadges: (badge) => useAboutBadges().add(badge),
  topbarBadges: (badge) => useTopBarItems().badges.push(badge),
  actionBarButtons: (button) => useTopBarItems().buttons.push(button),
}

/** One item that is malformed costs only itself. */
export function applyDeclarations(
  extension: Declarations,
  report: (error: unknown, where: string) => void,
): void {
  for (const key of Object.keys(APPLIERS) as (keyof Appliers)[]) {
    const items: unknown = extension[key]
    for (const item of Array.isArray(items) ? items : []) {
      try {
        APPLIERS[key](item)
      } catch (error) {
        report(error, key)
      }
    }
  }
}
