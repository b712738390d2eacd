import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { SubgraphNode } from '@/graph'
import { useSelection } from '@/stores/selection'
import { useTrail } from './trail'

export const useSubgraphPanel = defineStore('subgraphPanel', () => {
  const [selection, trail] = [useSelection(), useTrail()]
  const isOpen = shallowRef(false)
  const selected = computed(() => selection.nodes.filter((node) => node.isSubgraphNode()))
  /** The one subgraph node that is selected, or else the one that the user is in. */
  const subject = computed((): SubgraphNode | undefined =>
    selected.value.length === 1 ? selected.value[0] : trail.current,
  )
  return { isOpen, selected, subject }
})
