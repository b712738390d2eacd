import { defineStore } from 'pinia'
import { shallowRef, type Component, type MaybeRefOrGetter } from 'vue'
import { useCommands } from '../commands/commands'

export interface SidebarTab {
  id: string
  title: MaybeRefOrGetter<string>
  icon: string
  /** Mounted only while its tab is open. Make it asynchronous, so that it loads then too. */
  component: Component
  shortcuts?: string[]
  /** A lower one comes first. */
  order?: number
}

export const toggleCommandOf = (tab: SidebarTab): string => `Workspace.ToggleSidebarTab.${tab.id}`

export const useSidebar = defineStore('sidebar', () => {
  const tabs = shallowRef<SidebarTab[]>([])
  const activeId = shallowRef<string>()

  function unregister(id: string): void {
    tabs.value = tabs.value.filter((tab) => tab.id !== id)
  }

  function register(tab: SidebarTab): void {
    unregister(tab.id)
    tabs.value = [...tabs.value, tab].sort((a, b) => (a.order ?? 100) - (b.order ?? 100))
    useCommands().register({
      id: toggleCommandOf(tab),
      label: tab.title,
      icon: tab.icon,
      shortcuts: tab.shortcuts,
      active: () => activeId.value === tab.id,
      function: () => (activeId.value = activeId.value === tab.id ? undefined : tab.id),
    })
  }

  return { tabs, activeId, register, unregister }
})
