import type { Result } from '@/stores/gallery/records'
import { t } from '@/stores/i18n'

export const nameOf = ({ file }: Result): string => file?.filename ?? t('gallery.text')
