/**
 * `weft/extensions`: the types of all that a script finds in the editor. They add the legacy members
 * to the core's own types, so `tsconfig.json` leaves this file out and the core cannot use them.
 */
import type { FileRef } from '@/api/protocol'
import type { App, Extension } from '@/app/hooks/Extension'
import type { LGraphCanvas as Canvas } from '@/canvas/LGraphCanvas'
import type { ContextMenu as Menu, MenuValue } from '@/canvas/menu/ContextMenu'
import type { SlotUnderMenu } from '@/canvas/menu/GraphMenus'
import type * as model from '@/graph'
import type { WidgetFactory } from '@/nodes'
import type { ExecutionId } from '@/workflow'
import type { ApiMembers } from './apiMembers'
import type { AppMembers } from './appMembers'
import type { ComfyAPI } from './comfyAPI'
import type { NamespaceMembers } from './litegraph/namespace'
import type { ComfyUI } from './page'
import type { ComfyAppMenu } from './page/ComfyAppMenu'
import './litegraph/canvas'
import './litegraph/canvasState'
import './litegraph/classicCanvas'
import './litegraph/graph'
import './litegraph/node'
import './litegraph/nodeView'
import './litegraph/subgraph'

export type { App, Extension }
export type { DOMWidgetImpl as DOMWidget, DOMWidgetOptions } from './litegraph/domWidget'

declare module '@/app/hooks/Extension' {
  interface App extends AppMembers {
    readonly ui: ComfyUI
    readonly menu: ComfyAppMenu
    readonly rootGraph: model.LGraph
    readonly canvasEl: HTMLCanvasElement
    readonly extensions: Extension[]
    readonly widgets: Record<string, WidgetFactory>
    readonly runningNodeId: ExecutionId | null
    readonly configuringGraph: boolean
    /** The results of the active workflow, by execution id. */
    nodeOutputs: Record<ExecutionId, Record<string, unknown> | undefined>
  }
}

declare module '@/api/ComfyApi' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface ComfyApi extends ApiMembers {}
}

declare module '@/graph/LGraphNode' {
  interface LGraphNode {
    /** The pictures that it shows, whole. */
    imgs?: HTMLImageElement[]
    images?: FileRef[]
    /** The picture that is shown alone. */
    imageIndex?: number | null
    /** The picture that a context menu was opened on. */
    overIndex?: number | null
    getExtraMenuOptions?(canvas: Canvas, options: MenuValue[]): MenuValue[] | void
    getSlotMenuOptions?(slot: SlotUnderMenu): MenuValue[] | null | void
  }
}

declare module '@/graph/widgets/Widget' {
  interface Widget {
    /** On a text area, a sound's player and a DOM widget. */
    readonly element?: HTMLElement
    readonly inputEl?: HTMLElement
  }
}

declare global {
  var app: App
  var graph: model.LGraph
  var comfyAPI: ComfyAPI
  var LiteGraph: typeof model.LiteGraph &
    NamespaceMembers & { ContextMenu: typeof Menu; LGraphCanvas: typeof Canvas }
  var ContextMenu: typeof Menu
  var LGraph: typeof model.LGraph
  var LGraphCanvas: typeof Canvas
  var LGraphGroup: typeof model.LGraphGroup
  var LGraphNode: typeof model.LGraphNode
  var LLink: typeof model.LLink
  var __COMFYUI_FRONTEND_VERSION__: string
  type LGraph = model.LGraph
  type LGraphCanvas = Canvas
  type LGraphGroup = model.LGraphGroup
  type LGraphNode = model.LGraphNode
  type LLink = model.LLink
}
