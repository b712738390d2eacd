/** Where the dialog files each setting. */
import { matchesFilter } from '@/base/searchTerms'
import { packText, t } from '@/stores/text/i18n'
import { SECTIONS } from '@/stores/settings/sections'
import { nameOf, tooltipOf, useSettings, type SettingDefinition } from '@/stores/settings/settings'

export interface Section {
  page: string
  title: string
  isOfPack: boolean
  settings: SettingDefinition[]
}

type Place = Omit<Section, 'settings'> & { rank: number }

const ORDER = Object.keys(SECTIONS)

function placeOf(setting: SettingDefinition): Place {
  const { section } = setting
  if (!section || useSettings().isForeign(setting)) return placeInPack(setting)
  const [page, title = ''] = SECTIONS[section]()
  return { page, title, isOfPack: false, rank: ORDER.indexOf(section) }
}

function placeInPack({ category, id }: SettingDefinition): Place {
  // The last part of a path stands for the setting itself.
  const path = Array.isArray(category) && category.length ? category : String(id).split('.')
  const [page = t('settings.otherOfPacks'), title = ''] = path
    .slice(0, path === category && path.length === 1 ? 1 : -1)
    .map((name) => packText('settingsCategories', String(name)) ?? String(name))
  return { page, title, isOfPack: true, rank: ORDER.length }
}

/** The sections that have settings which match the query. */
export function findSections(query: string): Section[] {
  const sections = new Map<string, Section & Place>()
  for (const setting of useSettings().definitions.values()) {
    if (setting.type === 'hidden') continue
    const place = placeOf(setting)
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
