import { i18n } from '@/stores/text/i18n'

/** A moment in the user's language, with its date unless `style` says otherwise. */
export function timeText(
  time: number,
  style: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' },
): string {
  return new Date(time).toLocaleString(i18n.global.locale.value, style)
}
