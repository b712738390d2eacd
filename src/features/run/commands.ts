import { cancelJobs } from '@/stores/queue/batches'
import type { Command } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useSelection } from '@/stores/editing/selection'
import { AUTO_RUN_COMMANDS, useAutoRun, type AutoRunMode } from './autoRun'
import { useRun } from './runStore'
import { holdsOutput, outputIdsOf } from './selectedOutputs'

const isReady = (): boolean => useNodeDefs().state === 'ready'

function autoRunCommand(mode: AutoRunMode, icon: string, label: () => string): Command {
  const autoRun = useAutoRun()
  return {
    id: AUTO_RUN_COMMANDS[mode],
    label,
    icon,
    enabled: isReady,
    active: () => autoRun.mode === mode,
    function: () => autoRun.set(autoRun.mode === mode ? undefined : mode),
  }
}

export function runCommands({ app, graph, runs }: Editor): Command[] {
  const [run, autoRun, selection] = [useRun(), useAutoRun(), useSelection()]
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
      id: 'Comfy.QueueSelectedOutputNodes',
      label: () => t('run.runSelected'),
      icon: 'pi pi-play',
      enabled: () => isReady() && selection.nodes.some(holdsOutput),
      function: () => app.queuePrompt(0, run.batchCount, outputIdsOf(graph, selection.nodes)),
    },
    autoRunCommand('change', 'pi pi-bolt', () => t('run.onChange')),
    autoRunCommand('continuous', 'pi pi-sync', () => t('run.continuously')),
    {
      id: 'Comfy.Interrupt',
      label: () => t('run.stop'),
      icon: 'pi pi-stop-circle',
      shortcuts: ['Ctrl+Alt+Enter'],
      enabled: () => run.jobCount > 0 || autoRun.mode === 'continuous',
      function() {
        if (autoRun.mode === 'continuous') autoRun.set()
        const next = runs.lineOf('waiting').filter((job) => !job.external)
        return cancelJobs(runs.runningJobs.length ? runs.runningJobs : next.slice(0, 1))
      },
    },
  ]
}
