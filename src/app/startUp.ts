import { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { LGraph, LGraphGroup, LGraphNode, LiteGraph, LLink } from '@/graph'
import { registerVirtualNodes, type NodeDefs } from '@/nodes'
import { t } from '@/stores/text/i18n'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useToasts } from '@/stores/shell/toasts'
import { useEditor } from '@/stores/editor'
import { reportUncaughtOfPacks } from './hooks/failures'
import { loadScripts, wantedScripts } from './hooks/loadScripts'
import type { ComfyApp } from './ComfyApp'
import { registerDefinitions } from './definitions'
import { connectEditorHooks } from './hooks/editorHooks'
import { answerNextRequestWith, reachServer } from './reachServer'

/** The release of the official editor whose extension interface Weft matches. */
const INTERFACE_LEVEL = '1.45.19'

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
  reportUncaughtOfPacks()

  const { defs, scripts: listed } = await reachServer(app, definitions)
  answerNextRequestWith(api, defs)

  try {
    if (listed instanceof Error) throw listed
    const scripts = wantedScripts(listed)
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
  await hooks.caughtUp
  connectEditorHooks(app)
  useNodeDefs().state = 'ready'
  await useEditor().host.openFirst()
}
