import type { ComfyApi } from '@/api/ComfyApi'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { LGraph, SerializedGraph } from '@/graph'
import { ComfyWidgets } from '@/nodes'
import { createDocument, isDocument, type WorkflowDocument } from '@/stores/documents/documents'
import { graphHold } from '@/stores/documents/graphHold'
import { usePacks } from '@/stores/nodes/packs'
import { useEditor } from '@/stores/editor'
import { useWorkflow } from '@/stores/documents/workflow'
import { compilePrompt, type ExecutionId, type Prompt } from '@/workflow'
import type { App, Extension } from './hooks/Extension'
import { reportLeftOut } from './hooks/failures'
import { catchUp } from './hooks/lateExtensions'
import { ExtensionRegistry } from './hooks/registry'
import { ExtensionManager } from './extensionManager'
import { refreshChoices, registerDefinitions } from './definitions'
import { openContents, openFile, openWorkflow, reportingFailure } from './loading'
import { queueRuns } from './running/queueRuns'

/** `window.app`. The editor calls these methods just as extensions do, so wrapping one works. */
export class ComfyApp implements App {
  readonly hooks: ExtensionRegistry = new ExtensionRegistry(this, (late, turn) =>
    catchUp(this, late, turn),
  )
  readonly widgets = ComfyWidgets
  /** True while a workflow's saved data is being applied. */
  configuringGraph = false

  private manager?: ExtensionManager

  constructor(
    readonly graph: LGraph,
    readonly canvas: LGraphCanvas,
    readonly api: ComfyApi,
  ) {}

  get rootGraph(): LGraph {
    return this.graph
  }

  get canvasEl(): HTMLCanvasElement {
    return this.canvas.canvas
  }

  get extensions(): Extension[] {
    return this.hooks.all
  }

  get extensionManager(): ExtensionManager {
    return (this.manager ??= new ExtensionManager())
  }

  get runningNodeId(): ExecutionId | null {
    return useEditor().runs.runningJobs.find((job) => job.runningNode)?.runningNode ?? null
  }

  registerExtension(extension: Extension): void {
    this.hooks.register(extension)
  }

  async handleFile(file: File): Promise<void> {
    await reportingFailure(file.name, () => openFile(this, file))
  }

  async loadGraphData(
    data?: unknown,
    _clean = true,
    restoreView = true,
    target?: string | WorkflowDocument | null,
  ): Promise<void> {
    const name = typeof target === 'string' ? target : undefined
    const document = isDocument(target) ? target : createDocument({ name, isDisposable: !data })
    await reportingFailure(name, async () => {
      await this.hooks.callAndWait('beforeLoadGraph')
      try {
        await openWorkflow(this, data ?? useEditor().host.createDefault(), restoreView, document)
      } catch (error) {
        await this.hooks.callAndWait('onGraphLoadError', error)
        throw error
      }
      await this.hooks.callAndWait('afterLoadGraph')
    })
  }

  async loadApiJson(prompt: Prompt, name?: string): Promise<void> {
    await reportingFailure(name, () => openContents(this, { prompt }, name))
  }

  /** Some wrappers call this without its `this`. */
  async graphToPrompt(): Promise<{ workflow: SerializedGraph; output: Prompt }> {
    const workflow = useWorkflow()
    let atCall: { workflow: SerializedGraph; version: object } | undefined
    // Compiling comes first: it lets primitives write their values into the nodes that they feed.
    const onWait = (): void => {
      atCall = { workflow: workflow.serialize(), version: workflow.version }
    }
    // A run can go on without a node that fails. An exported prompt must be whole.
    const onLeftOut = graphHold.released && usePacks().mayRunPartly ? reportLeftOut : undefined
    const output = await compilePrompt(useEditor().graph, onWait, onLeftOut)
    // What the awaited widgets wrote belongs in the workflow, but not an edit or another tab.
    if (atCall && atCall.version !== workflow.version) return { workflow: atCall.workflow, output }
    return { workflow: workflow.serialize(), output }
  }

  queuePrompt(number = 0, batchCount = 1, outputIds?: ExecutionId[]): Promise<boolean> {
    return queueRuns(number, batchCount, outputIds)
  }

  async refreshComboInNodes(): Promise<void> {
    const defs = await this.api.getNodeDefs()
    await registerDefinitions(this, defs)
    refreshChoices(this, defs)
    await this.hooks.callAndWait('refreshComboInNodes', defs)
  }
}
