/** The members of `app` that only packs use. */
import type { NodeErrors } from '@/api/protocol'
import { validationProblems } from '@/api/validationProblems'
import { nodesOnPath } from '@/workflow'
import { LiteGraph, type LGraphNode, type Point } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { createNodeClass, type NodeDef, type NodeDefs } from '@/nodes'
import { useRunFaults } from '@/stores/queue/faults'
import { nodeOutputs } from '@/stores/results/nodeOutputs'
import { useSettings } from '@/stores/settings/settings'
import { useWorkflow } from '@/stores/documents/workflow'
import { renderMarkdown } from '@/stores/text/markdown'
import { registerDefinitions } from '@/app/definitions'
import { api, app, canvas, graph } from './editor'
import { addFields } from './litegraph/addMembers'

const members = {
  shiftDown: false,
  /** Settings and workflows are always the server's. */
  storageLocation: 'server',
  /** The node that has said it would take what is being dragged over it. */
  dragOverNode: null as LGraphNode | null,
  /** By execution id, the URL of the live preview of a node that is running. */
  nodePreviewImages: {} as Record<string, string[]>,

  /** Forgets the last run. Called whenever another workflow comes to the front. */
  clean(): void {
    nodeOutputs.byId = {}
    useRunFaults().report = undefined
    graph.setDirtyCanvas(true, true)
  },

  getPreviewFormatParam(): string {
    const format = useSettings().get('Comfy.PreviewFormat')
    return format ? `&preview=${String(format)}` : ''
  },

  getRandParam: (): string => `&rand=${Math.random()}`,

  clientPosToCanvasPos: ([clientX, clientY]: Point): Point =>
    canvas.ds.convertCanvasToOffset(canvas.toCanvasPoint({ clientX, clientY })),

  canvasPosToClientPos: ([x, y]: Point): Point =>
    canvas.toClientRect([x, y, 0, 0]).slice(0, 2) as Point,

  isApiJson: (data: unknown): boolean =>
    isRecord(data) &&
    Object.keys(data).length > 0 &&
    Object.values(data).every((node) => isRecord(node) && typeof node.class_type === 'string'),

  getNodeDefs: (): Promise<NodeDefs> => api.getNodeDefs(),

  registerNodesFromDefs: (defs: NodeDefs): Promise<void> => registerDefinitions(app, defs),

  async registerNodeDef(name: string, def: NodeDef): Promise<void> {
    const nodeClass = createNodeClass(Object.assign(def, { name }))
    await app.hooks.callAndWait('beforeRegisterNodeDef', nodeClass, def)
    LiteGraph.registerNodeType(name, nodeClass)
  },
}

export type AppMembers = typeof members

const legacyApp = app as typeof app & AppMembers

function followShiftKey(): void {
  const note = ({ shiftKey }: KeyboardEvent | PointerEvent): void =>
    void (legacyApp.shiftDown = shiftKey)
  for (const type of ['keydown', 'keyup', 'pointerdown'] as const)
    addEventListener(type, note, true)
}

function followDrags(): void {
  canvas.canvas.parentElement?.addEventListener('dragover', (event) => {
    const { canvasX, canvasY } = canvas.located(event)
    const node = canvas.graph.getNodeOnPos(canvasX, canvasY, canvas.visible_nodes)
    legacyApp.dragOverNode = node?.onDragOver?.(event) ? node : null
  })
  for (const type of ['drop', 'dragleave'])
    addEventListener(type, () => (legacyApp.dragOverNode = null))
}

function followPreviews(): void {
  function forget(id: string): void {
    legacyApp.nodePreviewImages[id]?.forEach((url) => URL.revokeObjectURL(url))
    delete legacyApp.nodePreviewImages[id]
  }
  api.addEventListener('b_preview', ({ detail }) => {
    const id = app.runningNodeId
    if (id === null) return
    forget(id)
    legacyApp.nodePreviewImages[id] = [URL.createObjectURL(detail)]
  })
  api.addEventListener('executing', () => Object.keys(legacyApp.nodePreviewImages).forEach(forget))
}

/** What the server refused in the latest run, by execution id. */
function nodeErrors(): object | null {
  const { outcome, faults = [] } = useRunFaults().report ?? {}
  if (outcome !== 'rejected' && outcome !== 'skipped') return null
  const byNode: Record<string, { errors: object[]; class_type?: string }> = {}
  for (const { executionId, message, inputName } of faults) {
    if (executionId === undefined) continue
    byNode[executionId] ??= { errors: [], class_type: nodesOnPath(graph, executionId).at(-1)?.type }
    byNode[executionId].errors.push({ message, details: '', extra_info: { input_name: inputName } })
  }
  return byNode
}

/** A pack that sends prompts itself marks the refused nodes this way. */
function showNodeErrors(errors: NodeErrors | null): void {
  const faults = validationProblems(errors ?? {})
  useRunFaults().report = faults.length ? { outcome: 'rejected', faults } : undefined
}

export function installAppMembers(): void {
  addFields(app, members)
  addFields(app.extensionManager, { renderMarkdownToHtml: renderMarkdown })
  Object.defineProperties(app, {
    lastNodeErrors: { configurable: true, get: nodeErrors, set: showNodeErrors },
    ctx: { configurable: true, get: () => canvas.ctx },
    nodeOutputs: {
      configurable: true,
      get: () => nodeOutputs.byId,
      set(outputs: typeof nodeOutputs.byId) {
        nodeOutputs.byId = outputs
        graph.setDirtyCanvas(true, true)
      },
    },
  })
  Object.defineProperty(app.extensionManager, 'lastNodeErrors', { get: nodeErrors })
  useWorkflow().closing.on(() => legacyApp.clean())
  followShiftKey()
  followDrags()
  followPreviews()
}
