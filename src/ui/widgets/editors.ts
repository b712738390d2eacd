/** Widgets that are Vue components: players, viewers, and editors for values that fit no field. */
import { defineAsyncComponent, h, nextTick, shallowReactive, type Component } from 'vue'
import { kindOf } from '@/canvas/widgets'
import { paintFieldBox } from '@/canvas/widgets/field'
import type { WidgetKind, WidgetSite } from '@/canvas/widgets/kinds'
import type { LGraphNode, Widget } from '@/graph'
import { useEditor } from '@/stores/editor'
import { useRegions } from '@/stores/shell/regions'

/** What such a component is given. It fills its box, and edits with `editValue`. */
export interface EditorProps {
  node: LGraphNode
  widget: Widget
  /** `widget.value`, kept up to date. */
  value: unknown
  /** Always true, unless the kind `staysMounted`. */
  isOnScreen: boolean
}

export interface EditorOptions extends Partial<Omit<WidgetKind, 'element'>> {
  /** Keeps the component, once it has been seen, while its node is out of view or too small. */
  staysMounted?: boolean
}

export interface MountedEditor {
  node: LGraphNode
  widget: Widget
  host: HTMLElement
  isOnScreen: boolean
  staysMounted: boolean
}

const components = new WeakMap<WidgetKind, Component>()
const mounted = shallowReactive(new Map<Widget, MountedEditor>())
let isFollowing = false

/** The widget's component, if it has one. `FormEditor.vue` shows it outside the graph. */
export const editorOf = (widget: Widget): Component | undefined => components.get(kindOf(widget))

function isInShownGraph({ node, widget }: MountedEditor): boolean {
  const isThere = useEditor().canvas.graph.getNodeById(node.id) === node
  return isThere && Boolean(node.widgets?.includes(widget))
}

/** Both node modes take a host out of the page when it cannot be seen. */
function review(): void {
  for (const editor of mounted.values()) {
    editor.isOnScreen = editor.host.isConnected
    const isNeeded = editor.isOnScreen || editor.staysMounted
    if (!isNeeded || !isInShownGraph(editor)) mounted.delete(editor.widget)
  }
}

function follow(): void {
  isFollowing = true
  const { canvas, history } = useEditor()
  // Vue nodes place their elements in the flush that the frame's other listeners may yet ask for.
  const reviewSoon = (): void => {
    if (mounted.size) queueMicrotask(() => void nextTick(review))
  }
  canvas.viewEvents.of('view', 'layout', 'content').on(reviewSoon)
  history.changed.on(reviewSoon)
  const layer = defineAsyncComponent(() => import('./EditorLayer.vue'))
  useRegions().place('window', () => h(layer, { mounted }))
}

const hosts = new WeakMap<Widget, HTMLElement>()

function hostFor({ node, widget }: WidgetSite, staysMounted: boolean): HTMLElement {
  if (!isFollowing) follow()
  const host = hosts.get(widget) ?? document.createElement('div')
  hosts.set(widget, host)
  if (!mounted.has(widget))
    mounted.set(widget, shallowReactive({ node, widget, host, isOnScreen: true, staysMounted }))
  return host
}

/** A kind whose component is loaded when one of its widgets first comes into view. */
export function editorKind(
  load: () => Promise<{ default: Component }>,
  { staysMounted = false, ...rest }: EditorOptions = {},
): WidgetKind {
  const kind: WidgetKind = {
    paint: paintFieldBox,
    ...rest,
    element: (site) => hostFor(site, staysMounted),
  }
  components.set(kind, defineAsyncComponent(load))
  return kind
}
