import { t } from '../text/i18n'

/** To the second under three minutes, and to the minute above. */
export function roughDuration(milliseconds: number): string {
  const total = Math.max(1, Math.round(milliseconds / 1000))
  if (total < 60) return t('run.seconds', { seconds: total })
  if (total < 180)
    return t('run.minutesSeconds', { minutes: Math.floor(total / 60), seconds: total % 60 })
  const minutes = Math.round(total / 60)
  if (minutes < 60) return t('run.minutes', { minutes })
  return t('run.hoursMinutes', { hours: Math.floor(minutes / 60), minutes: minutes % 60 })
}

export function exactDuration(milliseconds: number): string {
  if (milliseconds < 1000) return t('run.milliseconds', { milliseconds: Math.round(milliseconds) })
  if (milliseconds < 60_000) return t('run.seconds', { seconds: (milliseconds / 1000).toFixed(1) })
  return roughDuration(milliseconds)
}
