import { cancelJobs } from '@/stores/queue/batches'
import { confirmStoppingOthers, isOurs } from '@/stores/queue/ownership'
import { pressRun } from '@/stores/queue/press'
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

/** Our running jobs, or else our next one. Only with neither is it another client's turn. */
async function stopJobs({ api, runs }: Editor): Promise<void> {
  const { runningJobs } = runs
  const running = runningJobs.filter(isOurs)
  const ours = running.length ? running : runs.lineOf('waiting').filter(isOurs).slice(0, 1)
  if (ours.length || api.kind.isDistributed) return cancelJobs(ours.length ? ours : runningJobs)
  if (runningJobs.length && (await confirmStoppingOthers(runningJobs)))
    await cancelJobs(runningJobs)
}

export function runCommands(editor: Editor): Command[] {
  const { graph } = editor
  const [run, autoRun, selection] = [useRun(), useAutoRun(), useSelection()]
  return [
    {
      id: 'Comfy.QueuePrompt',
      label: () => t('run.run'),
      icon: 'pi pi-play',
      shortcuts: ['Ctrl+Enter'],
      enabled: isReady,
      function: () => pressRun(0, run.batchCount),
    },
    {
      id: 'Comfy.QueuePromptFront',
      label: () => t('run.runNext'),
      icon: 'pi pi-step-forward',
      shortcuts: ['Ctrl+Shift+Enter'],
      enabled: isReady,
      function: () => pressRun(-1, run.batchCount),
    },
    {
      id: 'Comfy.QueueSelectedOutputNodes',
      label: () => t('run.runSelected'),
      icon: 'pi pi-play',
      enabled: () => isReady() && selection.nodes.some(holdsOutput),
      function: () => pressRun(0, run.batchCount, outputIdsOf(graph, selection.nodes)),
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
        return stopJobs(editor)
      },
    },
  ]
}
