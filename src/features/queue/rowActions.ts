import { isOurs } from '@/stores/queue/ownership'
import { t } from '@/stores/text/i18n'
import { useQueue } from './queueStore'
import type { Row } from './rows'

export interface RowAction {
  label: string
  icon: string
  /** As in `event.key`. */
  key: ' ' | 'Delete'
  run(): unknown
}

export const canMove = ({ kind, section, jobs }: Row): boolean =>
  kind !== 'heading' && section !== 'unknown' && jobs[0].isKept && !useQueue().isDistributed

export function actionsOf({ kind, section, jobs: all }: Row): RowAction[] {
  const queue = useQueue()
  const isHeading = kind === 'heading'
  const jobs = isHeading ? all.filter(isOurs) : all
  const action = (
    key: RowAction['key'],
    icon: string,
    label: string,
    act: typeof queue.pause,
  ): RowAction => ({ key, icon: `pi ${icon}`, label, run: () => act(jobs) })

  if (jobs.length === 0) return []
  if (section === 'unknown') {
    return [
      action(' ', 'pi-replay', t(isHeading ? 'queue.resendAll' : 'queue.resend'), queue.resume),
      action(
        'Delete',
        'pi-times',
        t(isHeading ? 'queue.dismissAll' : 'queue.dismiss'),
        queue.dismiss,
      ),
    ]
  }
  const cancelLabel = t(isHeading ? 'queue.cancelThese' : 'queue.cancel')
  const cancel = action('Delete', 'pi-times', cancelLabel, queue.cancel)
  if (section === 'paused')
    return [
      action(' ', 'pi-play', t(isHeading ? 'queue.resumeAll' : 'queue.resume'), queue.resume),
      cancel,
    ]
  if (!jobs.some(queue.canWithdraw)) return []
  const pause = action(
    ' ',
    'pi-pause',
    t(isHeading ? 'queue.pauseAll' : 'queue.pause'),
    queue.pause,
  )
  return jobs[0].isKept ? [pause, cancel] : [cancel]
}
