import { Detail } from '@/canvas/detail'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { toggleItem } from '@/stores/settings/settingItems'
import { useSettings } from '@/stores/settings/settings'
import { NodeBadges, type Shown } from './NodeBadges'
import { paintBadges } from './paint'

const PACK = 'Comfy.NodeBadge.NodeSourceBadgeMode'
const ID = 'Comfy.NodeBadge.NodeIdBadgeMode'
const LIFECYCLE = 'Comfy.NodeBadge.NodeLifeCycleBadgeMode'
const PRICE = 'Comfy.NodeBadge.ShowApiPricing'
const [NONE, ALL, NOT_BUILT_IN] = ['None', 'Show all', 'Hide built-in']
const SHOWN_OR_NOT = [
  { value: ALL, text: () => t('settings.shown') },
  { value: NONE, text: () => t('settings.hidden') },
]

/** The settings as plain fields, since they are read for each node of each frame. */
function defineSettings(onChange: () => void): Shown {
  const settings = useSettings()
  const shown = {} as Shown
  const set = (fields: Partial<Shown>): void => {
    Object.assign(shown, fields)
    onChange()
  }
  settings.define<string>({
    id: PACK,
    section: 'nodes/badges',
    name: () => t('badges.pack'),
    type: 'combo',
    options: [
      { value: NOT_BUILT_IN, text: () => t('badges.packOfCustom') },
      { value: ALL, text: () => t('badges.packOfAll') },
      { value: NONE, text: () => t('badges.packOfNone') },
    ],
    defaultValue: NOT_BUILT_IN,
    onChange: (mode) => set({ packs: mode !== NONE, builtIn: mode === ALL }),
  })
  settings.define<string>({
    id: ID,
    section: 'nodes/badges',
    name: () => t('badges.ids'),
    type: 'combo',
    options: SHOWN_OR_NOT,
    defaultValue: NONE,
    onChange: (mode) => set({ ids: mode !== NONE }),
  })
  settings.define<string>({
    id: LIFECYCLE,
    section: 'nodes/badges',
    name: () => t('badges.lifecycle'),
    type: 'combo',
    options: SHOWN_OR_NOT,
    defaultValue: ALL,
    onChange: (mode) => set({ lifecycle: mode !== NONE }),
  })
  settings.define<boolean>({
    id: PRICE,
    section: 'nodes/badges',
    name: () => t('badges.prices'),
    type: 'boolean',
    defaultValue: true,
    onChange: (prices) => set({ prices }),
  })
  return shown
}

export function install(editor: Editor): void {
  const { canvas } = editor
  const badges = new NodeBadges(
    editor,
    defineSettings(() => canvas.setDirty()),
  )
  canvas.nodeDecorations.add((context, node) => {
    if (canvas.detail < Detail.Full) return
    const row = badges.of(node)
    if (row.length) paintBadges(context, node, row)
  })
  useMainMenu().add(['View'], () => [toggleItem(ID, ALL, NONE)], 40)
}
