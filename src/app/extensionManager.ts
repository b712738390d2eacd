import { createUuid } from '@/base/uuid'
import { useBottomPanel } from '@/stores/shell/bottomPanel'
import { useCommands, type Command } from '@/stores/commands/commands'
import { useDialogs } from '@/stores/shell/dialogs'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import { useSidebar } from '@/stores/shell/sidebar'
import { useToasts, type ToastMessage } from '@/stores/shell/toasts'
import type { ExtensionTab } from './hooks/Extension'
import { componentOf } from './hooks/foreignTab'
import { WorkflowList } from './workflowObjects'

interface Confirmation {
  title: string
  message?: string
  type?: string
  itemList?: string[]
  hint?: string
}

function toastMember() {
  const toasts = useToasts()
  const topics = new WeakMap<object, string>()
  return {
    add(message: ToastMessage): void {
      const { severity, summary, detail, life } = message
      const topic = createUuid()
      topics.set(message, topic)
      toasts.add({ severity, summary, detail: detail && String(detail), life, topic })
    },
    addAlert: (summary: string): void => toasts.add({ severity: 'warn', summary }),
    remove: (message: ToastMessage): void => toasts.dismiss(topics.get(message) ?? ''),
    removeAll: (): void =>
      toasts.shown.forEach(({ id, isLasting }) => isLasting || toasts.remove(id)),
  }
}

function dialogMember() {
  const dialogs = useDialogs()
  return {
    prompt: ({
      title,
      message,
      defaultValue,
    }: {
      title: string
      message?: string
      defaultValue?: string
    }): Promise<string | null> => dialogs.prompt({ title, message, defaultValue }),
    /** Resolves to `null` if the user cancels. */
    async confirm({
      title,
      message,
      type,
      itemList = [],
      hint,
    }: Confirmation): Promise<boolean | null> {
      const text = [message, ...itemList, hint].filter(Boolean).join('\n')
      const isDestructive = type === 'delete' || type === 'overwrite'
      return (await dialogs.confirm({ title, message: text, isDestructive })) || null
    },
    showErrorDialog: (error: unknown, { title = t('app.error') }: { title?: string } = {}): void =>
      useToasts().fail(title, error),
  }
}

function sidebarMember() {
  const sidebar = useSidebar()
  return {
    get sidebarTabs() {
      return sidebar.tabs
    },
    get activeSidebarTab() {
      return sidebar.tabs.find(({ id }) => id === sidebar.activeId) ?? null
    },
    get activeSidebarTabId(): string | null {
      return sidebar.activeId ?? null
    },
    set activeSidebarTabId(id: string | null) {
      sidebar.activeId = id ?? undefined
    },
    toggleSidebarTab: (id: string): void =>
      void (sidebar.activeId = sidebar.activeId === id ? undefined : id),
  }
}

function bottomPanelMember() {
  const panel = useBottomPanel()
  return {
    get bottomPanelVisible(): boolean {
      return panel.isOpen
    },
    get activeBottomPanelTab() {
      return panel.active ?? null
    },
    toggleBottomPanel: (): void => void (panel.isOpen = !panel.isOpen),
    toggleBottomPanelTab: panel.toggle,
  }
}

/** `app.extensionManager`: the editor's stores under the names that extensions know. */
export class ExtensionManager {
  readonly toast = toastMember()
  readonly dialog = dialogMember()
  readonly sidebarTab = sidebarMember()
  readonly bottomPanel = bottomPanelMember()
  readonly workflow = new WorkflowList()
  readonly setting = { get: useSettings().get, set: useSettings().set }
  readonly command = {
    get commands(): Command[] {
      return [...useCommands().byId.values()]
    },
    execute: (id: string): Promise<void> => useCommands().execute(id),
  }

  registerSidebarTab(tab: ExtensionTab): void {
    const { id, title, icon = 'pi pi-objects-column' } = tab
    useSidebar().register({ id, title, icon, component: componentOf(tab), order: 200 })
  }

  unregisterSidebarTab(id: string): void {
    useSidebar().unregister(id)
  }

  getSidebarTabs(): readonly { id: string }[] {
    return useSidebar().tabs
  }
}
