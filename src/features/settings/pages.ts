/** Where the dialog files each setting. */
import { matchesFilter } from '@/base/searchTerms'
import { packText, t } from '@/stores/text/i18n'
import { nameOf, tooltipOf, useSettings, type SettingDefinition } from '@/stores/settings/settings'

export interface Section {
  page: string
  title: string
  isOfPack: boolean
  settings: SettingDefinition[]
}

/** Weft's own sections in order, each with what the ids of its settings hold. The first match wins. */
const ownSections = (): [page: string, title: string, ids: RegExp][] => [
  [t('settings.appearance'), '', /Locale|ColorPalette|InterfaceScale|Appearance/],
  [t('settings.appearance'), t('settings.hints'), /Tooltip/],
  [t('settings.canvas'), t('view.navigation'), /Navigation|Mouse|ZoomSpeed|PanSpeed/],
  [t('settings.canvas'), t('view.grid'), /SnapToGrid/],
  [t('settings.canvas'), t('settings.links'), /Link(?!Release)|Reroute/],
  [t('settings.canvas'), t('settings.groups'), /\.Group/],
  [t('settings.canvas'), t('settings.overlays'), /Minimap|\.Canvas\./],
  [t('settings.nodes'), '', /VueNodes|DoubleClickTitle|ImageSize/],
  [t('settings.nodes'), t('media.view.title'), /Load3D/],
  [t('settings.nodes'), t('badges.menu'), /NodeBadge/],
  [t('settings.nodes'), t('settings.nodeSearch'), /NodeSearch|LinkRelease|\.Node\.Show|DevMode/],
  [t('widgets.menu'), '', /\.Widget\.|AdvancedWidgets|Sliders|FloatRounding/],
  [t('widgets.menu'), t('settings.prompts'), /Textarea|EditAttention/],
  [t('settings.workflows'), '', /Workflow|ErrorSystem|ConfirmClear|PromptFilename/],
  [t('settings.running'), '', /Execution|ControlMode|Queue|Preview|Run|Notif|Gallery/],
]

type Place = Omit<Section, 'settings'> & { rank: number }

function placeOf(setting: SettingDefinition, own: ReturnType<typeof ownSections>): Place {
  const isOfPack = useSettings().isForeign(setting)
  const rank = isOfPack ? -1 : own.findIndex(([, , ids]) => ids.test(setting.id))
  if (rank >= 0) return { page: own[rank][0], title: own[rank][1], isOfPack, rank }
  if (!isOfPack) return { page: t('settings.other'), title: '', isOfPack, rank: own.length }
  // The last part of a path stands for the setting itself.
  const { category, id } = setting
  const path = Array.isArray(category) && category.length ? category : String(id).split('.')
  const [page = t('settings.otherOfPacks'), title = ''] = path
    .slice(0, path === category && path.length === 1 ? 1 : -1)
    .map((name) => packText('settingsCategories', String(name)) ?? String(name))
  return { page, title, isOfPack, rank: own.length + 1 }
}

/** The sections that have settings which match the query. */
export function findSections(query: string): Section[] {
  const own = ownSections()
  const sections = new Map<string, Section & Place>()
  for (const setting of useSettings().definitions.values()) {
    if (setting.type === 'hidden') continue
    const place = placeOf(setting, own)
    const words = [place.page, place.title, nameOf(setting), tooltipOf(setting), setting.id]
    if (!matchesFilter(words.join(' '), query)) continue
    const key = JSON.stringify(place)
    if (!sections.has(key)) sections.set(key, { ...place, settings: [] })
    sections.get(key)!.settings.push(setting)
  }
  for (const { settings } of sections.values())
    settings.sort((a, b) => (b.sortOrder ?? 0) - (a.sortOrder ?? 0))
  return [...sections.values()].sort(
    (a, b) => a.rank - b.rank || a.page.localeCompare(b.page) || a.title.localeCompare(b.title),
  )
}
