import type { Job } from '@/api/RunTracker'
import { t } from '@/stores/text/i18n'
import { timeText } from '@/ui/timeText'

/** Tells a job from the others of its workflow. With a count, it speaks of that many of its batch. */
export function describe({ batch, isUnsent }: Job, count?: number): string {
  if (!batch) return ''
  const { name, size, index, time } = batch
  let share: string | undefined
  if (count) share = t(count === size ? 'queue.runs' : 'queue.runsOf', { count, size })
  else if (size > 1 && index !== undefined) share = t('queue.runOf', { number: index + 1, size })
  const clock = time && timeText(time, { timeStyle: 'medium' })
  return [share, isUnsent && !count && t('outbox.unsent'), name ?? clock]
    .filter(Boolean)
    .join(' · ')
}
