import { i18n } from '@/stores/i18n'
import type { Target } from '@/workflow/sweep/targets'
import type { Sweep } from './database'

/** The node, with the id that tells it from its namesakes. */
export const placeOf = ({ key, node, input }: Target): string =>
  `${node.getTitle()} #${key.slice(0, -input.length - 1)}`

export function timeOf({ time }: Sweep): string {
  const style: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' }
  return new Date(time).toLocaleString(i18n.global.locale.value, style)
}
