import { LiteGraph } from '@/graph'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { USAGE_SETTING } from './usage'

export function defineSettings(): void {
  const { define } = useSettings()
  const toggle = (id: string, name: () => string, defaultValue: boolean): unknown =>
    define({ id, section: 'nodes/search', name, type: 'boolean', defaultValue })
  const onRelease = (id: string, name: () => string, defaultValue: string): unknown =>
    define({
      id,
      section: 'nodes/search',
      name,
      type: 'combo',
      options: [
        { value: 'search box', text: () => t('nodeSearch.opensSearch') },
        { value: 'context menu', text: () => t('nodeSearch.opensMenu') },
        { value: 'no action', text: () => t('nodeSearch.doesNothing') },
      ],
      defaultValue,
    })

  onRelease('Comfy.LinkRelease.Action', () => t('nodeSearch.onRelease'), 'search box')
  onRelease('Comfy.LinkRelease.ActionShift', () => t('nodeSearch.onShiftRelease'), 'search box')
  toggle('Comfy.NodeSearchBoxImpl.NodePreview', () => t('nodeSearch.showPreview'), true)
  toggle('Comfy.NodeSearchBoxImpl.ShowCategory', () => t('nodeSearch.showCategory'), true)
  toggle('Comfy.NodeSearchBoxImpl.ShowIdName', () => t('nodeSearch.showType'), false)
  toggle('Comfy.Node.ShowDeprecated', () => t('nodeSearch.showDeprecated'), false)
  toggle('Comfy.Node.ShowExperimental', () => t('nodeSearch.showExperimental'), true)
  define({
    id: 'Comfy.Node.MiddleClickRerouteNode',
    section: 'canvas/links',
    name: () => t('nodeSearch.middleClick'),
    type: 'boolean',
    defaultValue: true,
    onChange: (adds: boolean) => (LiteGraph.middle_click_slot_add_default_node = adds),
  })
  toggle('Comfy.DevMode', () => t('nodeSearch.devMode'), false)
  define({ id: USAGE_SETTING, type: 'hidden', defaultValue: {} })
}
