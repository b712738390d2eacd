import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { perDocument } from '@/stores/documents/perDocument'

export const TOGGLE_APP = 'Comfy.ToggleLinear'
/** In the page's address, the saved workflow to open as an app. */
export const LINK_PARAMETER = 'app'

export const useAppMode = defineStore('appMode', () => {
  const view = perDocument<'graph' | 'app' | 'builder'>().current
  /** Until the workflow of a link is open, and for good if it cannot be. */
  const link = shallowRef<{ name: string; failure?: string }>()
  const isShown = computed(() => Boolean(link.value) || (view.value ?? 'graph') !== 'graph')
  return { view, link, isShown }
})
