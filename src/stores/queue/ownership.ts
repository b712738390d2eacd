import type { Job } from '@/api/RunTracker'
import { useDialogs } from '../shell/dialogs'
import { t } from '../text/i18n'
import { workflowNameOf } from './batches'

/** Whether this browser queued it, in whichever window. */
export const isOurs = (job: Job): boolean => job.isKept || !job.external

export function confirmStoppingOthers(jobs: readonly Job[]): Promise<boolean> {
  const names = [...new Set(jobs.map(workflowNameOf))].join(', ')
  return useDialogs().confirm({
    title: t('queue.othersQuestion'),
    message: t('queue.othersHint', { names }),
    action: t('queue.othersAccept'),
    isDestructive: true,
  })
}
