import { h, markRaw, type Component } from 'vue'
import { contained } from '@/base/containment'
import type { ExtensionTab } from './Extension'

/** The component for an extension's tab, which may be a function that fills an element. */
export function componentOf(tab: ExtensionTab): Component {
  if (tab.component) return markRaw(tab.component)
  const fill = (container: unknown): void => {
    if (container instanceof HTMLElement) contained(tab.title, () => tab.render?.(container))
    else contained(tab.title, () => tab.destroy?.())
  }
  return {
    render: () => h('div', { class: 'weft-foreign min-h-0 flex-1 overflow-auto', ref: fill }),
  }
}
