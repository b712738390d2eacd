import { useCommands, type Command } from '@/stores/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { useMainMenu } from '@/stores/menus'
import { useNodeDefs } from '@/stores/nodeDefs'
import { useRegions } from '@/stores/regions'
import { useSettings } from '@/stores/settings'
import FaultCallouts from './FaultCallouts.vue'
import { followFaults } from './faults'
import { showNodeStatuses } from './nodeStatuses'
import RunControls from './RunControls.vue'
import { useRun } from './runStore'

function runCommands({ app, runs }: Editor): Command[] {
  const run = useRun()
  const isReady = (): boolean => useNodeDefs().state === 'ready'
  const ownJobs = () => runs.activeJobs.filter((job) => !job.external)
  return [
    {
      id: 'Comfy.QueuePrompt',
      label: () => t('run.run'),
      icon: 'pi pi-play',
      shortcuts: ['Ctrl+Enter'],
      enabled: isReady,
      function: () => app.queuePrompt(0, run.batchCount),
    },
    {
      id: 'Comfy.QueuePromptFront',
      label: () => t('run.runNext'),
      icon: 'pi pi-step-forward',
      shortcuts: ['Ctrl+Shift+Enter'],
      enabled: isReady,
      function: () => app.queuePrompt(-1, run.batchCount),
    },
    {
      id: 'Comfy.Interrupt',
      label: () => t('run.stop'),
      icon: 'pi pi-stop-circle',
      shortcuts: ['Ctrl+Alt+Enter'],
      enabled: () => run.jobCount > 0,
      function() {
        const running = runs.activeJobs.filter((job) => job.status === 'running')
        return runs.cancel(running.length ? running : ownJobs().slice(0, 1))
      },
    },
    {
      id: 'Comfy.ClearPendingTasks',
      label: () => t('run.clearWaiting'),
      icon: 'pi pi-ban',
      enabled: () => run.jobCount > 1,
      function: () => runs.cancel(ownJobs().filter((job) => job.status === 'waiting')),
    },
  ]
}

export function install(editor: Editor): void {
  const commands = runCommands(editor)
  useCommands().register(...commands)
  useMainMenu().add(
    ['Run'],
    commands.map(({ id }) => id),
    10,
  )
  useRegions().place('top-end', RunControls, 100)
  useRegions().place('graph', FaultCallouts)
  useSettings().define({
    id: 'Comfy.Execution.PreviewMethod',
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
  showNodeStatuses(editor)
  followFaults(editor)
}
