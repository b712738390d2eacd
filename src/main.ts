import '@/ui/theme/base.css'
import { createPinia, setActivePinia } from 'pinia'
import { ComfyApi } from '@/api/ComfyApi'
import { RunTracker } from '@/api/RunTracker'
import { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { ComfyApp } from '@/app/ComfyApp'
import { hideCanvasUntilFirstGraph } from '@/app/firstPaint'
import { fetchDefinitions } from '@/app/reachServer'
import { exposeGlobals, startUp } from '@/app/startUp'
import { watchPointer } from '@/canvas/input/pointerState'
import { completeLiteGraph } from '@/extensions/litegraph'
import { offerSettings } from '@/extensions/settingsApi'
import { LGraph } from '@/graph'
import { History } from '@/graph/history/History'
import { claimClientId } from '@/stores/server/clientId'
import { provideEditor, type Editor } from '@/stores/editor'
import { mountShell } from '@/ui/shell/mountShell'

/** A feature is a folder whose `index.ts` exports `install`. None depends on another. */
const features = import.meta.glob<(editor: Editor) => void>('./features/*/index.ts', {
  eager: true,
  import: 'install',
})

const pinia = createPinia()
setActivePinia(pinia)

const api = new ComfyApi({ baseUrl: new URL('.', location.href).href, clientId: claimClientId() })
const definitions = fetchDefinitions(api)

const graph = new LGraph()
const history = new History(graph, watchPointer())
const canvas = new LGraphCanvas(document.createElement('canvas'), graph)
canvas.host.rollBack = () => history.rollBack()
canvas.host.settle = () => history.commitSoon()

const app = new ComfyApp(graph, canvas, api)
const editor: Editor = { graph, canvas, history, api, runs: new RunTracker(api), app }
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
