import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { SubgraphNode } from '@/graph'
import { useLock } from '@/stores/editing/lock'
import { useSelection } from '@/stores/editing/selection'
import { useTrail } from './trail'

export const useSubgraphPanel = defineStore('subgraphPanel', () => {
  const [selection, trail] = [useSelection(), useTrail()]
  const lock = useLock()
  const isOpen = shallowRef(false)
  const selected = computed(() => selection.nodes.filter((node) => node.isSubgraphNode()))
  /** The one subgraph node that is selected, or else the one that the user is in. */
  const subject = computed((): SubgraphNode | undefined => {
    if (lock.isLocked) return undefined
    return selected.value.length === 1 ? selected.value[0] : trail.current
  })
  return { isOpen, selected, subject }
})
