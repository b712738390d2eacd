import { useSettings } from '@/stores/settings/settings'

/** Settings of the official editor that packs read unchecked, with the values that describe Weft. */
const DEFAULTS = {
  'Comfy.CustomColorPalettes': {},
  'Comfy.Locale': 'en',
  'Comfy.Sidebar.Location': 'left',
  'Comfy.Sidebar.Size': 'small',
  'Comfy.Validation.Workflows': false,
  'Comfy.Workflow.WorkflowTabsPosition': 'Topbar',
}

/** Defines those that no feature has. */
export function defineCoreSettings(): void {
  const settings = useSettings()
  for (const [id, defaultValue] of Object.entries(DEFAULTS))
    if (!settings.definitions.has(id)) settings.define({ id, type: 'hidden', defaultValue })
}
