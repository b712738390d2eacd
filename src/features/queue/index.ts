import { defineAsyncComponent } from 'vue'
import type { Job } from '@/api/RunTracker'
import { useCommands, type Command } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useSidebar } from '@/stores/shell/sidebar'
import { useWorkflow } from '@/stores/documents/workflow'
import { isOurs } from '@/stores/queue/ownership'
import { useQueue } from './queueStore'

function queueCommands({ runs }: Editor): Command[] {
  const queue = useQueue()
  const onOurJobs = (
    statuses: Job['status'][],
    act: (jobs: Job[]) => unknown,
  ): Pick<Command, 'enabled' | 'function'> => {
    // "All" never takes in the jobs of other people on the same server.
    const isMeant = (job: Job): boolean =>
      statuses.includes(job.status) && isOurs(job) && queue.canWithdraw(job)
    return {
      enabled: () => queue.revision > 0 && runs.activeJobs.some(isMeant),
      function: () => act(runs.activeJobs.filter(isMeant)),
    }
  }
  return [
    {
      id: 'Weft.Queue.Pause',
      label: () => t('queue.pauseAll'),
      icon: 'pi pi-pause',
      ...onOurJobs(['waiting'], queue.pause),
    },
    {
      id: 'Weft.Queue.Resume',
      label: () => t('queue.resumeAll'),
      icon: 'pi pi-play',
      ...onOurJobs(['paused'], queue.resume),
    },
    {
      id: 'Comfy.ClearPendingTasks',
      label: () => t('run.clearWaiting'),
      icon: 'pi pi-ban',
      ...onOurJobs(['waiting', 'paused'], queue.cancel),
    },
    {
      id: 'Weft.Queue.CancelAll',
      label: () => t('queue.cancelAll'),
      icon: 'pi pi-trash',
      ...onOurJobs(['running', 'waiting', 'paused'], queue.cancel),
    },
  ]
}

export function install(editor: Editor): void {
  const commands = queueCommands(editor)
  useCommands().register(...commands, {
    id: 'Comfy.Queue.ToggleOverlay',
    label: () => t('queue.toggle'),
    function: () => useCommands().execute('Workspace.ToggleSidebarTab.queue'),
  })
  useMainMenu().add(
    ['Run'],
    commands.map(({ id }) => id),
    20,
  )
  useSidebar().register({
    id: 'queue',
    title: () => t('queue.panel'),
    icon: 'pi pi-hourglass',
    shortcuts: ['Q'],
    order: 5,
    component: defineAsyncComponent(() => import('./QueuePanel.vue')),
  })
  const stopWaiting = useWorkflow().shown.on(() => {
    stopWaiting()
    void useQueue().restore()
  })
}
