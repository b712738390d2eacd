import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

export const useAccount = defineStore('account', () => {
  /** The chosen user of a server that has several. */
  const user = shallowRef<{ id: string; name: string }>()
  /** For nodes that call paid services. It is not a setting, which anyone on the server could read. */
  const apiKey = useLocalStorage('weft.apiKey', '', { writeDefaults: false })
  return { user, apiKey }
})
