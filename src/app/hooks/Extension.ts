/** What an extension gives to `app.registerExtension`. The package exports these types. */
import type { ComfyApi } from '@/api/ComfyApi'
import type { MenuValue } from '@/canvas/menu/ContextMenu'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { GraphItem, LGraph, LGraphNode, SerializedGraph } from '@/graph'
import type { ComfyNodeClass, NodeDef, NodeDefs, WidgetFactory } from '@/nodes'
import type { AppEntryPoints } from '@/stores/AppEntryPoints'

type Factories = Record<string, WidgetFactory>

/** The hooks, in the order in which they first run. Each also gets `app` as its last argument. */
export interface Hooks {
  /** The graph and the canvas exist. No node type is registered yet. */
  init(): unknown
  /** May add to the server's definitions, or change them. */
  addCustomNodeDefs(defs: NodeDefs): unknown
  /** Returns widget factories by input type. */
  getCustomWidgets(): Factories | Promise<Factories>
  /** Once for each of the server's node types. */
  beforeRegisterNodeDef(nodeClass: ComfyNodeClass, def: NodeDef): unknown
  registerCustomNodes(): unknown
  /** May change the definitions before searches and lists show them. */
  beforeRegisterVueAppNodeDefs(defs: NodeDef[]): unknown
  /** The editor is ready, but for its first workflow. */
  setup(): unknown
  /** A workflow is about to open, and the one before it is still in the graph. */
  beforeLoadGraph(): unknown
  /** May change the workflow that is about to open. Switching tabs opens one too. */
  beforeConfigureGraph(workflow: SerializedGraph, missingTypes: string[]): unknown
  /** A node has its slots and widgets, but no id and no saved values. */
  nodeCreated(node: LGraphNode): unknown
  /** Once for each node of a workflow that has opened. */
  loadedGraphNode(node: LGraphNode): unknown
  afterConfigureGraph(missingTypes: string[]): unknown
  /** The workflow is open, and its tab is in front. */
  afterLoadGraph(): unknown
  /** In place of `afterLoadGraph`, if the workflow could not be opened. */
  onGraphLoadError(error: unknown): unknown

  /** After the definitions have been fetched again. */
  refreshComboInNodes(defs: NodeDefs): unknown
  /** After a node has a new result, with all results by execution id. */
  onNodeOutputsUpdated(outputs: Record<string, unknown>): unknown
  getCanvasMenuItems(canvas: LGraphCanvas): MenuValue[]
  getNodeMenuItems(node: LGraphNode): MenuValue[]
  /** For each selected item. Returns the ids of commands for the toolbox. */
  getSelectionToolboxCommands(item: GraphItem): string[]
  /** When a user is chosen on a server that has several, or an API key is first given. */
  onAuthUserResolved(user: { id: string }): unknown
  /** When the API key is replaced. */
  onAuthTokenRefreshed(): unknown
  /** When there is no longer a user or a key. */
  onAuthUserLogout(): unknown
}

export interface ExtensionCommand {
  id: string
  label?: string | (() => string)
  icon?: string
  active?(): boolean
  function(...args: unknown[]): unknown
}

export interface ExtensionKeybinding {
  commandId: string
  combo: { key: string; ctrl?: boolean; alt?: boolean; shift?: boolean }
}

export interface ExtensionSetting {
  id: string
  name?: string
  /** One of the twelve names, or a function that makes the control. */
  type: string | ((name: string, set: (value: unknown) => void, value: unknown) => HTMLElement)
  /** A function here is called for the value. */
  defaultValue?: unknown
  options?: unknown[] | ((value: unknown) => unknown[])
  attrs?: Record<string, unknown>
  category?: string[]
  tooltip?: string
  /** Called at registration, and after each change. */
  onChange?(value: unknown, previous?: unknown): void
}

/** A tab of the sidebar or the bottom panel: an element to fill, or a Vue component. */
export interface ExtensionTab {
  id: string
  title: string
  icon?: string
  render?(container: HTMLElement): void
  destroy?(): void
  component?: object
}

export interface TopbarBadge {
  text: string
  label?: string
  variant?: 'info' | 'warning' | 'error'
  icon?: string
  tooltip?: string
}

export interface ActionBarButton {
  icon: string
  label?: string
  tooltip?: string
  onClick(): void
}

export interface Declarations {
  /** No two extensions may have the same. */
  name: string
  commands?: ExtensionCommand[]
  keybindings?: ExtensionKeybinding[]
  settings?: ExtensionSetting[]
  menuCommands?: { path: string[]; commands: string[] }[]
  bottomPanelTabs?: ExtensionTab[]
  aboutPageBadges?: { label: string; url?: string; icon?: string; severity?: 'danger' | 'warn' }[]
  topbarBadges?: TopbarBadge[]
  actionBarButtons?: ActionBarButton[]
}

interface Toast {
  severity?: 'success' | 'info' | 'warn' | 'error'
  summary?: string
  detail?: string
  life?: number
}

interface OpenWorkflow {
  key: string
  filename: string
  path: string
  isModified: boolean
  isPersisted: boolean
  /** Only the active workflow has one. `checkState` makes an undo step of what has changed. */
  changeTracker: { checkState(): void; undo(): void; redo(): void } | null
}

/** `app.extensionManager`. */
export interface Manager {
  registerSidebarTab(tab: ExtensionTab): void
  unregisterSidebarTab(id: string): void
  toast: {
    add(message: Toast): void
    addAlert(text: string): void
    /** Takes the object that `add` was given. */
    remove(message: Toast): void
    removeAll(): void
  }
  dialog: {
    prompt(question: {
      title: string
      message?: string
      defaultValue?: string
    }): Promise<string | null>
    confirm(question: { title: string; message?: string }): Promise<boolean | null>
    showErrorDialog(error: unknown, options?: { title?: string }): void
  }
  setting: { get(id: string): unknown; set(id: string, value: unknown): Promise<void> }
  command: { readonly commands: { id: string }[]; execute(id: string): Promise<void> }
  sidebarTab: { activeSidebarTabId: string | null; toggleSidebarTab(id: string): void }
  bottomPanel: {
    readonly bottomPanelVisible: boolean
    toggleBottomPanel(): void
    toggleBottomPanelTab(id: string): void
  }
  workflow: { readonly activeWorkflow: OpenWorkflow; readonly openWorkflows: OpenWorkflow[] }
}

/** The `app` of `scripts/app.js`. */
export interface App extends AppEntryPoints {
  graph: LGraph
  canvas: LGraphCanvas
  api: ComfyApi
  extensionManager: Manager
  registerExtension(extension: Extension): void
}

export type Extension = Declarations & {
  [Name in keyof Hooks]?: (
    ...args: [...Parameters<Hooks[Name]>, app: App]
  ) => ReturnType<Hooks[Name]>
}
