import {
  computed,
  defineAsyncComponent,
  h,
  shallowRef,
  watch,
  type FunctionalComponent,
  type Ref,
} from 'vue'
import { escapeHtml } from '@/canvas/menu/ContextMenu'
import { nodeActions } from '@/canvas/nodeActions'
import type { LGraphNode } from '@/graph'
import { useCommands } from '@/stores/commands/commands'
import { isOnItem, useContextMenus } from '@/stores/commands/contextMenus'
import type { Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useRegions } from '@/stores/shell/regions'
import { useSettings } from '@/stores/settings/settings'
import { useSidebar } from '@/stores/shell/sidebar'
import CommandButton from '@/ui/components/CommandButton.vue'
import { useNarrowScreen } from '@/ui/narrowScreen'

const PropertiesPanel = defineAsyncComponent(() => import('./PropertiesPanel.vue'))

const TOGGLE = 'Weft.Properties.Toggle'
const WARNING_ICON = 'M0-4.8L5.2 4.2H-5.2ZM0-1.3v2.2M0 2.6v.1'

/** Where the panel hides the canvas, it starts closed and takes turns with the sidebar's. */
function useIsOpen(): Ref<boolean> {
  const [sidebar, isNarrow] = [useSidebar(), useNarrowScreen()]
  const isOpenOver = shallowRef(false)
  const isOpenBeside = useSettings().define<boolean>({
    id: 'Comfy.RightSidePanel.IsOpen',
    type: 'hidden',
    defaultValue: false,
  })
  watch(
    () => sidebar.activeId,
    (id) => id && (isOpenOver.value = false),
  )
  watch(isOpenOver, (isOpen) => isOpen && (sidebar.activeId = undefined))
  const state = (): Ref<boolean> => (isNarrow.value ? isOpenOver : isOpenBeside)
  return computed({ get: () => state().value, set: (isOpen) => (state().value = isOpen) })
}

export function install({ canvas }: Editor): void {
  const isOpen = useIsOpen()
  const open = (): void => void (isOpen.value = true)
  const close = (): void => {
    canvas.canvas.focus({ preventScroll: true })
    isOpen.value = false
  }

  useCommands().register({
    id: TOGGLE,
    label: () => t('properties.title'),
    icon: 'pi pi-sliders-h',
    active: () => isOpen.value,
    function: () => (isOpen.value = !isOpen.value),
  })
  useMainMenu().add(['View'], [TOGGLE], 30)
  useContextMenus().add(
    (hit) =>
      isOnItem(hit) &&
      hit.kind !== 'reroute' && [{ content: escapeHtml(t('properties.title')), callback: open }],
    14,
  )

  const Button: FunctionalComponent = () => h(CommandButton, { command: TOGGLE })
  const PanelWhenOpen: FunctionalComponent = () =>
    isOpen.value ? h(PropertiesPanel, { onClose: close }) : null
  useRegions().place('top-end', Button, 200)
  useRegions().place('right', PanelWhenOpen)

  const showErrors = (node: LGraphNode): void => {
    canvas.selectNode(node)
    open()
  }
  nodeActions.add((node) => {
    const isAtFault = node.has_errors || canvas.statuses.get(node)?.state === 'failed'
    return (
      isAtFault && {
        label: t('properties.showErrors'),
        icon: WARNING_ICON,
        isAlarming: true,
        run: showErrors,
      }
    )
  })
}
