import { useMediaQuery } from '@vueuse/core'
import type { Ref } from 'vue'

/** Whether side panels lie over the canvas, as they do below Tailwind's `md`. */
export const useNarrowScreen = (): Readonly<Ref<boolean>> => useMediaQuery('(width < 48rem)')
