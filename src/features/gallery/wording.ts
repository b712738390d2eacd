import type { Result } from '@/stores/results/gallery/records'
import { t } from '@/stores/text/i18n'

export const nameOf = ({ file }: Result): string => file?.filename ?? t('gallery.text')
