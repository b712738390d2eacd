import { watchThrottled } from '@vueuse/core'
import { useCommands } from '@/stores/commands/commands'
import { nodeOfMenu, useContextMenus } from '@/stores/commands/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { availableItems, useMainMenu } from '@/stores/commands/menus'
import { titlePrefix } from '@/stores/shell/pageTitle'
import { useRegions } from '@/stores/shell/regions'
import { useSettings } from '@/stores/settings/settings'
import { runCommands } from './commands'
import FaultCallouts from './FaultCallouts.vue'
import { followFaults } from './faults'
import { showNodeStatuses } from './nodeStatuses'
import { showNodeTimes } from './nodeTimes'
import { reportRefusals } from './refusals'
import { refreshRemoteLists } from './remoteLists'
import RunControls from './RunControls.vue'
import SendingNotice from './SendingNotice.vue'
import { useRun } from './runStore'

const TITLE_INTERVAL_MS = 1000
const RUN_SELECTED = 'Comfy.QueueSelectedOutputNodes'

function showProgressInTitle(): void {
  const run = useRun()
  function prefix(): string {
    const more = run.jobCount > 1 ? ` +${run.jobCount - 1}` : ''
    return run.percent === undefined ? '' : `[${run.percent}%${more}] `
  }
  // A browser redraws its tab, and writes to its history, for each new title.
  watchThrottled(prefix, (text) => (titlePrefix.value = text), { throttle: TITLE_INTERVAL_MS })
}

export function install(editor: Editor): void {
  const commands = runCommands(editor)
  useCommands().register(...commands)
  useMainMenu().add(
    ['Run'],
    commands.map(({ id }) => id),
    10,
  )
  useContextMenus().add((hit) => nodeOfMenu(hit) && availableItems(RUN_SELECTED), 8)
  useContextMenus().addToToolbox(RUN_SELECTED, 5)
  useRegions().place('top-end', RunControls, 100)
  useRegions().place('graph', FaultCallouts)
  useRegions().place('window', SendingNotice)
  useSettings().define({
    id: 'Comfy.Execution.PreviewMethod',
    section: 'running',
    name: () => t('run.previewMethod'),
    type: 'combo',
    options: [
      { value: 'default', text: () => t('settings.previewOfServer') },
      { value: 'none', text: () => t('settings.previewNone') },
      { value: 'auto', text: () => t('settings.previewAuto') },
      { value: 'latent2rgb', text: () => t('settings.previewFast') },
      { value: 'taesd', text: () => t('settings.previewSharp') },
    ],
    // A server started with no flags sends no previews unless it is asked.
    defaultValue: 'auto',
  })
  useSettings().define({
    id: 'Comfy.QueueButton.BatchCountLimit',
    section: 'running',
    name: () => t('run.batchLimit'),
    type: 'number',
    attrs: { min: 1, max: 10_000 },
    defaultValue: 100,
  })
  showProgressInTitle()
  reportRefusals()
  showNodeStatuses(editor)
  showNodeTimes(editor)
  refreshRemoteLists(editor)
  followFaults(editor)
}
