import { LOADERS } from '@/api/mediaKind'
import { LiteGraph, type LGraph, type SerializedGraph } from '@/graph'
import { parseJson } from '@/base/exactJson'
import type { WorkflowDocument } from '@/stores/documents/documents'
import { graphHold } from '@/stores/documents/graphHold'
import { t } from '@/stores/text/i18n'
import { addNode } from '@/stores/editing/placing'
import { useProblems } from '@/stores/editing/problems'
import { useToasts } from '@/stores/shell/toasts'
import { chooseUploaded, uploadInput } from '@/stores/uploads/uploads'
import { useWorkflow } from '@/stores/documents/workflow'
import { mayEdit } from '@/stores/editing/edit'
import { placeOf, type DropPlace } from '@/stores/uploads/dropPlaces'
import { inspectGraph, repairWorkflow, workflowOf, WorkflowError, type LoadNote } from '@/workflow'
import { readFile, type FileContents } from '@/workflow/files'
import type { ComfyApp } from './ComfyApp'
import { showSavedView } from './savedView'

/** What was noticed on the way to a workflow, kept here because `loadGraphData` has no place for it. */
const earlierNotes = new WeakMap<object, LoadNote[]>()

/** Runs `open`, and if it fails says why. The workflow that was open is still there then. */
export async function reportingFailure(
  name: string | null | undefined,
  open: () => Promise<void>,
): Promise<void> {
  try {
    await open()
  } catch (error) {
    if (!(error instanceof WorkflowError)) console.error(error)
    useToasts().fail(name ? t('app.cannotOpenFile', { name }) : t('app.cannotOpen'), error, 'open')
  }
}

export async function openFile(app: ComfyApp, file: File): Promise<void> {
  const place = placeOf(file)
  const contents = await readFile(file)
  const name = file.name.replace(/\.\w+$/, '')
  if (contents.workflow || contents.parameters) await openContents(app, contents, name)
  else if (contents.prompt) await app.loadApiJson(contents.prompt, name)
  else await addLoader(file, contents, place)
}

export async function openContents(
  app: ComfyApp,
  contents: FileContents,
  name?: string,
): Promise<void> {
  const { workflow, notes } = await workflowOf(contents)
  earlierNotes.set(workflow, notes)
  await app.loadGraphData(workflow, true, true, name)
}

/** Media with no workflow in it joins the open workflow as an input. */
async function addLoader(
  file: File,
  { media }: FileContents,
  { handle, pos }: DropPlace,
): Promise<void> {
  // A model needs a folder of its own and its textures, which a drop sees to.
  const type = media && media !== 'model' && LOADERS[media]
  if (!type || !LiteGraph.getNodeType(type)) throw new WorkflowError(t('app.noWorkflowInside'))
  if (!mayEdit()) return
  handle.document.isDisposable = false
  const path = await uploadInput(file)
  const add = (graph: LGraph): void => {
    const node = addNode(type, pos, graph)
    const widget = node?.widgets?.find(({ options }) => options?.upload)
    if (node && widget) chooseUploaded(node, widget, path)
  }
  await handle.edit(add, { ifLost: t('upload.onServer', { path }) })
}

/** Puts the workflow in the graph and its document in front, in one go, so no edit can fall between. */
function swapIn(app: ComfyApp, workflow: SerializedGraph, document: WorkflowDocument): void {
  const { graph, canvas } = app
  const store = useWorkflow()
  canvas.setGraph(graph)
  store.leave()
  app.configuringGraph = true
  try {
    graph.configure(workflow)
  } catch (error) {
    graph.configure(parseJson(store.active.text) as SerializedGraph)
    store.enter(store.active)
    throw error
  } finally {
    app.configuringGraph = false
  }
  store.enter(document)
}

export async function openWorkflow(
  app: ComfyApp,
  data: unknown,
  restoreView: boolean,
  document: WorkflowDocument,
): Promise<void> {
  const { graph, canvas, hooks } = app
  const store = useWorkflow()
  const isReturning = store.documents.includes(document)
  const { workflow, notes } = repairWorkflow(data)
  const missingTypes: string[] = []
  while (graphHold.released) await graphHold.released
  await hooks.callAndWait('beforeConfigureGraph', workflow, missingTypes)
  while (graphHold.released) await graphHold.released
  if (store.active === document) return

  swapIn(app, workflow, document)
  const earlier = earlierNotes.get(data as object)
  if (restoreView) showSavedView(canvas, workflow, isReturning ? 'tab' : earlier ? 'file' : 'data')
  else canvas.fitView()
  const heard = [graph, ...graph.subgraphs.values()].flatMap(({ nodes }) =>
    nodes.flatMap((node) => hooks.call('loadedGraphNode', node)),
  )
  const found = inspectGraph(graph)
  missingTypes.push(...found.missingTypes)
  heard.push(...(await hooks.callAndWait('afterConfigureGraph', missingTypes)))
  if (store.active !== document) return

  // What extensions did to it on opening is no edit of the user's.
  if (heard.length) store.rebase()
  store.shown.emit()
  useToasts().dismiss('open')
  if (isReturning) return
  useProblems().welcome([...(earlier ?? []), ...notes, ...found.notes])
}
