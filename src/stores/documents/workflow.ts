import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { SerializedGraph } from '@/graph'
import { Emitter } from '@/base/Emitter'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { dropTypedText, takeTypedText } from '@/canvas/input/typedText'
import { closeMenus } from '@/canvas/menu/ContextMenu'
import type { Steps } from '@/graph/history/History'
import { createDocument, isModified, numberIfUntitled, type WorkflowDocument } from './documents'
import { takeHeldText } from '../editing/heldInput'
import { useEditor } from '../editor'
import { graphHold } from './graphHold'
import { NodeCache } from './NodeCache'
import { useToasts } from '../shell/toasts'

/** Work that took longer than this lets input and painting have their turn before it goes on. */
const LONG_MS = 12

/** The open documents. The contents of the active one are the live graph, of which this holds no copy. */
export const useWorkflow = defineStore('workflow', () => {
  const { graph, canvas, history, app } = useEditor()
  /** In the order of their tabs. Empty until start-up is over. */
  const documents = shallowRef<readonly WorkflowDocument[]>([])
  const active = shallowRef(createDocument({ isDisposable: true }))
  /** Changes with every recorded edit, undo, redo and switch. Watch it to follow the graph. */
  const version = shallowRef(history.version)

  /** Just before the graph is given to another document. */
  const closing = new Emitter()
  /** When a document has come to the front, and extensions have had their say. */
  const shown = new Emitter()
  /** When the server has confirmed that it stored this text of a document. */
  const saved = new Emitter<[WorkflowDocument, text: string]>()
  /** When a saved workflow, open or not, has been given another path. */
  const fileMoved = new Emitter<[from: string, to: string]>()

  const nodeCache = new NodeCache(documents)
  /** Between `leave` and `enter`, what happens to the graph belongs to no document. */
  let isSwitching = false
  history.changed.on(() => isSwitching || (version.value = active.value.version = history.version))

  /** The active workflow as it goes into a file, with the view of its top level. */
  function serialize(): SerializedGraph {
    const { scale, offset } = canvas.ds
    if (canvas.graph === graph)
      graph.extra.ds = { ...graph.extra.ds, scale, offset: [offset[0], offset[1]] }
    return graph.serialize()
  }

  function textOf(document: WorkflowDocument): string {
    if (document !== active.value) return document.text
    return graphHold.text ?? stringifyJson(serialize())
  }

  /** Puts the active document aside, ahead of `enter`. Its text may have been taken already. */
  function leave(taken?: { version: object; text: string }): void {
    canvas.input.cancel()
    takeHeldText()
    takeTypedText()
    dropTypedText()
    // Their items would act on whatever the graph holds next.
    closeMenus()
    history.commit()
    const text = taken?.version === history.version ? taken.text : textOf(active.value)
    Object.assign(active.value, { text, steps: history.steps })
    closing.emit()
    isSwitching = true
    nodeCache.keep(active.value)
  }

  /** Takes the graph as it is for the active document's present state, without that being an edit. */
  function rebase(steps = history.steps): void {
    const wasModified = isModified(active.value)
    history.reset(steps)
    if (!wasModified) active.value.savedVersion = history.version
  }

  /** Makes a document the active one, once the graph holds its contents. */
  function enter(document: WorkflowDocument): void {
    nodeCache.take(document)?.discard()
    const previous = active.value
    if (!documents.value.includes(document)) {
      const givesWay = previous.isDisposable && !previous.file && !isModified(previous)
      const others = documents.value.filter((other) => other !== previous || !givesWay)
      numberIfUntitled(document, others)
      documents.value = [...others, document]
    }
    active.value = document
    isSwitching = false
    rebase(document.steps ?? { ...history.steps, past: [], future: [] })
    Object.assign(document, { text: '', steps: undefined })
  }

  /** Brings a document back whose nodes are cached, if they still are. */
  async function resume(document: WorkflowDocument): Promise<void> {
    while (graphHold.released) await graphHold.released
    const start = performance.now()
    canvas.setGraph(graph)
    const taken = { version: history.version, text: textOf(active.value) }
    if (performance.now() - start > LONG_MS) await new Promise((resolve) => setTimeout(resolve))
    while (graphHold.released) await graphHold.released
    const contents = nodeCache.take(document)
    if (!contents) return

    canvas.setGraph(graph)
    leave(taken)
    contents.putBack()
    active.value = document
    isSwitching = false
    history.resume(document.steps!)
    Object.assign(document, { text: '', steps: undefined })
    canvas.ds.set(graph.extra.ds!.scale, graph.extra.ds!.offset)
    canvas.setDirty()
    useToasts().dismiss('open')
    shown.emit()
  }

  /** The loads under way, each of which has read its document's text. */
  const arrivals = new Map<Promise<void>, WorkflowDocument>()

  /** Brings a waiting document to the front. One that is not open yet gets a tab. */
  async function activate(document: WorkflowDocument): Promise<void> {
    if (nodeCache.has(document)) await resume(document)
    if (document === active.value) return
    const arrival = Promise.resolve(
      app.loadGraphData(parseJson(document.text), true, true, document),
    )
    const settled: Promise<void> = arrival.catch(() => {}).then(() => void arrivals.delete(settled))
    arrivals.set(settled, document)
    await arrival
  }

  /** While a document is on its way to the front: the promise of that being over. */
  function arrivalOf(document: WorkflowDocument): Promise<void> | undefined {
    return [...arrivals].find(([, arriving]) => arriving === document)?.[0]
  }

  /** Takes an edit of a waiting document. Edit through a `DocumentHandle`, which calls this. */
  function rewrite(document: WorkflowDocument, text: string, steps: Steps): void {
    nodeCache.take(document)?.discard()
    Object.assign(document, { text, steps, version: steps.present })
  }

  /** Closes a document and asks nothing. A neighbour takes its place, or else a blank one. */
  async function remove(document: WorkflowDocument): Promise<void> {
    const index = documents.value.indexOf(document)
    const neighbour = documents.value[index + 1] ?? documents.value[index - 1]
    if (document === active.value && neighbour) await activate(neighbour)
    if (document === active.value)
      await app.loadGraphData({ nodes: [] }, true, true, createDocument({ isDisposable: true }))
    documents.value = documents.value.filter((other) => other !== document)
  }

  return {
    documents,
    active,
    key: computed(() => active.value.key),
    name: computed(() => active.value.name),
    version,
    closing,
    shown,
    saved,
    fileMoved,
    serialize,
    textOf,
    leave,
    enter,
    rebase,
    activate,
    arrivalOf,
    rewrite,
    remove,
  }
})
