import type { SerializedGraph } from '@/graph'
import type { ExecutionId, Prompt } from '@/workflow'
import type { WorkflowDocument } from './documents/documents'

/** The entry points of `window.app`. Extensions wrap them, so everything must go through them. */
export interface AppEntryPoints {
  /** Opens a file of any kind. Resolves once the graph is in place, or the user has been told why not. */
  handleFile(file: File): Promise<void>
  /**
   * Opens a workflow in the given document, or in a new one of the given name. Without data, it
   * is the workflow that a newcomer sees first.
   */
  loadGraphData(
    data?: unknown,
    clean?: boolean,
    restoreView?: boolean,
    target?: string | WorkflowDocument | null,
  ): Promise<void>
  loadApiJson(prompt: Prompt, name?: string): Promise<void>
  graphToPrompt(): Promise<{ workflow: SerializedGraph; output: Prompt }>
  /** Resolves to whether every run was accepted. `number` is -1 for the front of the queue. */
  queuePrompt(number?: number, batchCount?: number, outputIds?: ExecutionId[]): Promise<boolean>
  /** Fetches the node definitions again, with their lists of models and files. */
  refreshComboInNodes(): Promise<void>
}
