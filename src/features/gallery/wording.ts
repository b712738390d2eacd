import type { Result } from '@/stores/gallery/records'
import { i18n, t } from '@/stores/i18n'

export const nameOf = ({ file }: Result): string => file?.filename ?? t('gallery.text')

export function timeOf({ time }: Result): string {
  const style: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' }
  return new Date(time).toLocaleString(i18n.global.locale.value, style)
}
