import '@/ui/theme/base.css'
import { createPinia, setActivePinia } from 'pinia'
import { provideBaseHost } from '@/base/host'
import { LGraph } from '@/graph'
import { History } from '@/graph/history/History'
import { provideGraphHost } from '@/graph/host'
import { provideNodeHost } from '@/nodes/host'
import { ComfyApi } from '@/api/ComfyApi'
import { RunTracker } from '@/api/RunTracker'
import { watchPointer } from '@/canvas/input/pointerState'
import { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { watchInput } from '@/stores/editing/heldInput'
import { provideEditor, type Editor } from '@/stores/editor'
import { claimClientId } from '@/stores/server/clientId'
import { translate } from '@/stores/text/i18n'
import { ComfyApp } from '@/app/ComfyApp'
import { hideCanvasUntilFirstGraph } from '@/app/firstPaint'
import { timePackPaint } from '@/app/hooks/blame'
import { reportFailure } from '@/app/hooks/failures'
import { appForNodes } from '@/app/nodeHost'
import { fetchDefinitions } from '@/app/reachServer'
import { exposeGlobals, startUp } from '@/app/startUp'
import { completeLiteGraph, pressForeignWidget, throughCallPoint } from '@/extensions/litegraph'
import { offerSettings } from '@/extensions/settingsApi'
import { mountShell } from '@/ui/shell/mountShell'
import { clipboardFor } from '@/features/clipboard'
import { menusFor } from '@/features/context-menus'
import { restoreDrafts } from '@/features/drafts'
import { controlMode, renamingFor } from '@/features/editing'
import { packAdvice } from '@/features/manager'
import { addNode, suggestNodes } from '@/features/node-search'
import { pendingUpload } from '@/features/painter'
import { confirmClose, savedWorkflows } from '@/features/saving'
import { starterWorkflow } from '@/features/templates'
import { chooseFile, chooseResources } from '@/features/upload'
import { thumbnailOf } from '@/features/widgets'

/** A feature is a folder whose `index.ts` exports `install`. None depends on another. */
const features = import.meta.glob<(editor: Editor) => void>('./features/*/index.ts', {
  eager: true,
  import: 'install',
})

const pinia = createPinia()
setActivePinia(pinia)
provideBaseHost({ translate, reportFailure })
watchInput()

const api = new ComfyApi({ baseUrl: new URL('.', location.href).href, clientId: claimClientId() })
const definitions = fetchDefinitions(api)

const graph = new LGraph()
const history = new History(graph, watchPointer())
const canvas = LGraphCanvas.hosted(document.createElement('canvas'), graph, (canvas) => ({
  ...clipboardFor(canvas),
  ...menusFor(canvas),
  ...renamingFor(canvas),
  addNode,
  suggestNodes,
  thumbnailOf,
  throughCallPoint,
  pressWidget: pressForeignWidget,
  watchPaint: timePackPaint,
  rollBack: () => history.rollBack(),
  settle: () => history.commitSoon(),
}))
const app = new ComfyApp(graph, canvas, api)

provideGraphHost({
  isWidgetAtFault: (node, { name }) => Boolean(canvas.statuses.get(node)?.faultyInputs?.has(name)),
})
provideNodeHost({
  ...appForNodes(app),
  chooseFile,
  chooseResources,
  controlMode,
  pendingUpload,
  captures: {},
})
const editor: Editor = {
  graph,
  canvas,
  history,
  api,
  runs: new RunTracker(api),
  app,
  host: {
    createDefault: starterWorkflow,
    openFirst: restoreDrafts,
    confirmClose,
    packAdvice,
    savedWorkflows,
  },
}
provideEditor(editor)
completeLiteGraph(editor, () => app.extensions.length > 0)
offerSettings(app)

for (const install of Object.values(features)) install(editor)
exposeGlobals(app)
api.init()
// Its requests are under way while the shell is built.
const starting = startUp(app, definitions, () => import('@/extensions'))
void hideCanvasUntilFirstGraph(canvas, starting)
mountShell(pinia)
