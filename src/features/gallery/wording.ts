import type { Result } from '@/stores/gallery/records'
import { i18n, t } from '@/stores/i18n'

export const nameOf = ({ file }: Result): string => file?.filename ?? t('gallery.text')

export function timeOf({ time }: Result): string {
  const style: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' }
  return new Date(time).toLocaleString(i18n.global.locale.value, style)
}

export function sizeText(bytes: number): string {
  const [unit, value] = bytes < 1e9 ? ['megabyte', bytes / 1e6] : ['gigabyte', bytes / 1e9]
  const maximumFractionDigits = value < 10 ? 1 : 0
  return value.toLocaleString(i18n.global.locale.value, {
    style: 'unit',
    unit,
    maximumFractionDigits,
  })
}
