import { defineStore } from 'pinia'
import { computed, shallowRef, type Component, type MaybeRefOrGetter } from 'vue'
import { useCommands } from '../commands/commands'
import { t } from '../text/i18n'
import { useMainMenu } from '../commands/menus'

export interface BottomPanelTab {
  id: string
  title: MaybeRefOrGetter<string>
  /** Mounted only while its tab is open. */
  component: Component
  shortcuts?: string[]
}

const TOGGLE = 'Workspace.ToggleBottomPanel'

export const useBottomPanel = defineStore('bottomPanel', () => {
  const commands = useCommands()
  const tabs = shallowRef<BottomPanelTab[]>([])
  const isOpen = shallowRef(false)
  const chosenId = shallowRef<string>()
  const active = computed(
    () => tabs.value.find(({ id }) => id === chosenId.value) ?? tabs.value.at(0),
  )
  const shows = (id: string): boolean => isOpen.value && active.value?.id === id

  function toggle(id: string): void {
    isOpen.value = !shows(id)
    chosenId.value = id
  }

  function register(tab: BottomPanelTab): void {
    const { id, title, shortcuts } = tab
    tabs.value = [...tabs.value.filter((other) => other.id !== id), tab]
    commands.register({
      id: `${TOGGLE}Tab.${id}`,
      label: title,
      shortcuts,
      active: () => shows(id),
      function: () => toggle(id),
    })
  }

  commands.register({
    id: TOGGLE,
    label: () => t('shell.bottomPanel'),
    enabled: () => tabs.value.length > 0,
    active: () => isOpen.value,
    function: () => (isOpen.value = !isOpen.value),
  })
  useMainMenu().add(['View'], [TOGGLE], 30)

  return { tabs, isOpen, chosenId, active, toggle, register }
})
