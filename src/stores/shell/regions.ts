import { defineStore } from 'pinia'
import { shallowRef, type Component } from 'vue'

/**
 * The places in the shell where a feature can put a component.
 * - `rail` is under the sidebar's icons.
 * - `graph` pans and zooms with the graph: position its contents in graph coordinates.
 * - `canvas` covers the canvas. It lets the pointer through, so contents must claim it.
 * - `window` is for dialogs.
 */
export type Region =
  | 'top-start'
  | 'top-end'
  | 'rail'
  | 'top'
  | 'left'
  | 'right'
  | 'bottom'
  | 'graph'
  | 'canvas'
  | 'window'

interface Placement {
  region: Region
  component: Component
  order: number
  key: number
}

export const useRegions = defineStore('regions', () => {
  const placements = shallowRef<Placement[]>([])
  /** In focus mode, only the canvas and what is over it can be seen. */
  const isFocusMode = shallowRef(false)

  /** A lower `order` comes first. */
  function place(region: Region, component: Component, order = 0): void {
    const placement = { region, component, order, key: placements.value.length }
    placements.value = [...placements.value, placement].sort((a, b) => a.order - b.order)
  }

  const contentsOf = (region: Region): Placement[] =>
    placements.value.filter((placement) => placement.region === region)

  return { isFocusMode, place, contentsOf }
})
