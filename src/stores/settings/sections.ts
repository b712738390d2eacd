import { t } from '../text/i18n'

/** The sections of the settings dialog in order, each with its page's name and its own heading. */
export const SECTIONS = {
  appearance: () => [t('settings.appearance')],
  'appearance/hints': () => [t('settings.appearance'), t('settings.hints')],
  'canvas/navigation': () => [t('settings.canvas'), t('view.navigation')],
  'canvas/grid': () => [t('settings.canvas'), t('view.grid')],
  'canvas/links': () => [t('settings.canvas'), t('settings.links')],
  'canvas/groups': () => [t('settings.canvas'), t('settings.groups')],
  'canvas/overlays': () => [t('settings.canvas'), t('settings.overlays')],
  nodes: () => [t('settings.nodes')],
  'nodes/3d': () => [t('settings.nodes'), t('media.view.title')],
  'nodes/badges': () => [t('settings.nodes'), t('badges.menu')],
  'nodes/search': () => [t('settings.nodes'), t('settings.nodeSearch')],
  widgets: () => [t('widgets.menu')],
  'widgets/text': () => [t('widgets.menu'), t('settings.prompts')],
  workflows: () => [t('settings.workflows')],
  running: () => [t('settings.running')],
} satisfies Record<string, () => [page: string, heading?: string]>

export type SectionId = keyof typeof SECTIONS
