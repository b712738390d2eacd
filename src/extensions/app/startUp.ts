import type { ComfyApi } from '@/api/ComfyApi'
import { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { LGraph, LGraphGroup, LGraphNode, LiteGraph, LLink } from '@/graph'
import { nodeHost, registerVirtualNodes, type NodeDefs } from '@/nodes'
import { useNodeDefs } from '@/stores/nodeDefs'
import { useSettings } from '@/stores/settings'
import { useWorkflow } from '@/stores/workflow'
import type { ComfyApp } from './ComfyApp'
import { registerDefinitions } from './definitions'

const RETRY_MS = 2000

/** Keeps asking until the server answers: without definitions there is nothing to edit with. */
export async function fetchDefinitions(api: ComfyApi): Promise<NodeDefs> {
  for (;;) {
    try {
      return await api.getNodeDefs()
    } catch {
      useNodeDefs().state = 'failed'
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS))
    }
  }
}

export function exposeGlobals(app: ComfyApp): void {
  Object.assign(LiteGraph, { LGraphCanvas })
  Object.assign(window, {
    app,
    graph: app.graph,
    LiteGraph,
    LGraph,
    LGraphCanvas,
    LGraphGroup,
    LGraphNode,
    LLink,
  })
}

/** Takes the editor from an empty shell to its first workflow, through the extensions' hooks. */
export async function startUp(app: ComfyApp, definitions: Promise<NodeDefs>): Promise<void> {
  const { hooks, api } = app
  nodeHost.app = app
  nodeHost.nodeCreated = (node) => void hooks.call('nodeCreated', node)
  nodeHost.fetchOptions = async (route) => {
    const response = await (route.startsWith('/internal/')
      ? fetch(api.fileURL(route))
      : api.fetchApi(route))
    return response.json()
  }

  // The defaults serve where settings cannot be read.
  const loadSettings = (): Promise<void> => useSettings().load().catch(console.warn)
  const [defs] = await Promise.all([definitions, loadSettings()])
  if (useNodeDefs().state === 'failed') await loadSettings()

  await hooks.callAndWait('init')
  registerVirtualNodes()
  await registerDefinitions(app, defs)
  await hooks.callAndWait('registerCustomNodes')
  await hooks.callAndWait('setup')
  useNodeDefs().state = 'ready'
  await useWorkflow().openFirst()
}
