import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Hit } from '@/canvas/hitTest'
import type { MenuValue } from '@/canvas/menu/ContextMenu'
import type { GraphItem, LGraphNode } from '@/graph'
import { joinByOrder } from './menus'

/** A section of a context menu for what was clicked, or nothing. That thing is selected by then. */
type Contribution = (hit: Hit) => MenuValue[] | false | undefined

/** A button of the toolbox that opens a menu. It is shown whenever `enabled` is true. */
export interface ToolboxMenu {
  label(): string
  icon: string
  enabled(): boolean
  items(): MenuValue[]
}

/** The node whose own menu this is. A widget has its node's menu, and a slot has one of its own. */
export const nodeOfMenu = (hit: Hit): LGraphNode | undefined =>
  hit.kind === 'node' || hit.kind === 'widget' ? hit.node : undefined

/** Whether this is the menu of the selection: of a node, a group or a reroute point. */
export const isOnItem = ({ kind }: Hit): boolean =>
  ['node', 'widget', 'group', 'reroute'].includes(kind)

/** On a widget, a section that has nothing to say about it speaks of its node. */
function sectionFor(hit: Hit, contribute: Contribution): MenuValue[] {
  const items = contribute(hit) || []
  if (items.length || hit.kind !== 'widget') return items
  return contribute({ kind: 'node', node: hit.node, part: 'body' }) || []
}

/** What features offer on the things in the graph. A lower `order` comes first. */
export const useContextMenus = defineStore('contextMenus', () => {
  const sections: { contribute: Contribution; order: number }[] = []
  const toolbox = shallowRef<{ tool: string | ToolboxMenu; order: number }[]>([])

  /** Each gives the ids of more commands for the toolbox, for one selected item. */
  const toolboxSources = new Set<(item: GraphItem) => string[]>()

  function add(contribute: Contribution, order = 50): void {
    sections.push({ contribute, order })
    sections.sort((a, b) => a.order - b.order)
  }

  /** The toolbox over the selection shows a command, given by its id, whenever that is enabled. */
  function addToToolbox(tool: string | ToolboxMenu, order = 50): void {
    toolbox.value = [...toolbox.value, { tool, order }].sort((a, b) => a.order - b.order)
  }

  function itemsFor(hit: Hit): MenuValue[] {
    return joinByOrder(
      sections.map(({ order, contribute }) => ({ order, items: sectionFor(hit, contribute) })),
    )
  }

  return { toolbox, toolboxSources, add, addToToolbox, itemsFor }
})
