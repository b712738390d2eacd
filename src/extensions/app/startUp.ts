import type { ComfyApi } from '@/api/ComfyApi'
import { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { LGraph, LGraphGroup, LGraphNode, LiteGraph, LLink } from '@/graph'
import { nodeHost, registerVirtualNodes, type NodeDefs } from '@/nodes'
import { t } from '@/stores/i18n'
import { useNodeDefs } from '@/stores/nodeDefs'
import { useSettings } from '@/stores/settings'
import { useToasts } from '@/stores/toasts'
import { useWorkflow } from '@/stores/workflow'
import { watchPacks } from '../blame'
import { listScripts, loadScripts, wantedScripts } from '../loadScripts'
import type { ComfyApp } from './ComfyApp'
import { registerDefinitions } from './definitions'
import { connectEditorHooks } from './editorHooks'

const RETRY_MS = 2000
/** The release of the official editor whose extension interface Weft matches. */
const INTERFACE_LEVEL = '1.45.19'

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

/** Packs wrap `getNodeDefs` to see the definitions, which were fetched before they had loaded. */
function answerNextRequestWith(api: ComfyApi, defs: NodeDefs): void {
  const fetchAfresh = api.getNodeDefs.bind(api)
  const held = [defs]
  api.getNodeDefs = async () => held.pop() ?? fetchAfresh()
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
    __COMFYUI_FRONTEND_VERSION__: INTERFACE_LEVEL,
    // The other modules come with the legacy surface.
    comfyAPI: {
      app: { app, ComfyApp: app.constructor },
      api: { api: app.api },
      widgets: { ComfyWidgets: app.widgets },
    },
  })
}

/** Takes the editor from an empty shell to its first workflow, through the extensions' hooks. */
export async function startUp(
  app: ComfyApp,
  definitions: Promise<NodeDefs>,
  loadLegacySurface: () => Promise<unknown>,
): Promise<void> {
  const { hooks, api } = app
  watchPacks()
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
  const firstListing = listScripts(api).catch(() => undefined)
  const [defs] = await Promise.all([definitions, loadSettings()])
  if (useNodeDefs().state === 'failed') await loadSettings()
  answerNextRequestWith(api, defs)

  try {
    const scripts = wantedScripts((await firstListing) ?? (await listScripts(api)))
    if (scripts.length) await loadLegacySurface()
    await loadScripts(api, scripts)
  } catch (error) {
    useToasts().fail(t('app.scriptsFailed'), error)
  }

  await hooks.callAndWait('init')
  registerVirtualNodes()
  await registerDefinitions(app, await api.getNodeDefs().catch(() => defs))
  await hooks.callAndWait('registerCustomNodes')
  hooks.call('beforeRegisterVueAppNodeDefs', Object.values(defs))
  await hooks.callAndWait('setup')
  connectEditorHooks(app)
  useNodeDefs().state = 'ready'
  await useWorkflow().openFirst()
}
