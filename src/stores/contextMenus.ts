import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Hit } from '@/canvas/hitTest'
import type { MenuValue } from '@/canvas/menu/ContextMenu'
import { separated } from './menus'

/** A section of a context menu for what was clicked, or nothing. That thing is selected by then. */
type Contribution = (hit: Hit) => MenuValue[] | false | undefined

/** What features offer on the things in the graph. A lower `order` comes first. */
export const useContextMenus = defineStore('contextMenus', () => {
  const sections: { contribute: Contribution; order: number }[] = []
  const toolbox = shallowRef<{ commandId: string; order: number }[]>([])

  function add(contribute: Contribution, order = 50): void {
    sections.push({ contribute, order })
    sections.sort((a, b) => a.order - b.order)
  }

  /** The toolbox over the selection shows the command whenever that is enabled. */
  function addToToolbox(commandId: string, order = 50): void {
    toolbox.value = [...toolbox.value, { commandId, order }].sort((a, b) => a.order - b.order)
  }

  function itemsFor(hit: Hit): MenuValue[] {
    return separated(sections.map(({ contribute }) => contribute(hit) || []))
  }

  return { toolbox, add, addToToolbox, itemsFor }
})
