import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { useSettings } from '@/stores/settings/settings'

export const useNodeLibrary = defineStore('nodeLibrary', () => {
  /** The id of the entry whose help page is open. */
  const helpFor = shallowRef<string>()
  const stored = useSettings().define<string[]>({
    id: 'Comfy.NodeLibrary.Bookmarks.V2',
    type: 'hidden',
    defaultValue: [],
  })
  const paths = computed(() => (Array.isArray(stored.value) ? stored.value.map(String) : []))

  // The official editor files bookmarks in folders, as in `mine/KSampler`. Those are kept.
  const names = (path: string, id: string): boolean => path === id || path.endsWith(`/${id}`)
  const isBookmarked = (id: string): boolean => paths.value.some((path) => names(path, id))

  function toggleBookmark(id: string): void {
    stored.value = isBookmarked(id)
      ? paths.value.filter((path) => !names(path, id))
      : [...paths.value, id]
  }

  return { helpFor, isBookmarked, toggleBookmark }
})
