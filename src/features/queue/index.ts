import { defineAsyncComponent } from 'vue'
import type { Job } from '@/api/RunTracker'
import { useCommands, type Command } from '@/stores/commands/commands'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useSidebar } from '@/stores/shell/sidebar'
import { useWorkflow } from '@/stores/documents/workflow'
import { isOurs } from '@/stores/queue/ownership'
import { preparations } from '@/stores/queue/preparations'
import { useQueue } from './queueStore'

function queueCommands({ runs }: Editor): Command[] {
  const queue = useQueue()
  type Action = Pick<Command, 'enabled' | 'function'>
  // "All" never takes in the jobs of other people on the same server.
  const having =
    (statuses: Job['status'][]) =>
    (job: Job): boolean =>
      statuses.includes(job.status) && isOurs(job) && queue.canWithdraw(job)
  const hasAny = (statuses: Job['status'][]): boolean =>
    queue.revision > 0 && runs.activeJobs.some(having(statuses))
  const onOurJobs = (statuses: Job['status'][], act: (jobs: Job[]) => unknown): Action => ({
    enabled: () => hasAny(statuses),
    function: () => act(runs.activeJobs.filter(having(statuses))),
  })
  const cancelling = (statuses: Job['status'][]): Action => ({
    enabled: () => preparations.size > 0 || hasAny(statuses),
    function: () => queue.cancelAll(having(statuses)),
  })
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
      ...cancelling(['waiting', 'paused']),
    },
    {
      id: 'Weft.Queue.CancelAll',
      label: () => t('queue.cancelAll'),
      icon: 'pi pi-trash',
      ...cancelling(['running', 'waiting', 'paused']),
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
