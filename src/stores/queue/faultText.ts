import type { JobFault } from '@/api/RunTracker'
import { t } from '../text/i18n'

/** For where the workflow may be closed, so that no node can be pointed at. */
export function faultText({ kind, executionId: id, message }: JobFault): string {
  if (kind !== 'skipped' && kind !== 'blocked') return message
  const reason = id === undefined ? message : t('queue.atNode', { id, message })
  return kind === 'skipped' ? t('queue.skippedFor', { reason }) : reason
}
