import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { NodeDefs } from '@/nodes'

export const useNodeDefs = defineStore('nodeDefs', () => {
  /** As the server sent them and extensions changed them. Replaced whole once they are registered. */
  const byName = shallowRef<NodeDefs>({})
  /** `failed` means that the server has not answered yet and is being asked again. */
  const state = shallowRef<'loading' | 'failed' | 'ready'>('loading')
  /** The server was away at start-up and still is, so these are the ones that it last sent. */
  const isStale = shallowRef(false)
  return { byName, state, isStale }
})
