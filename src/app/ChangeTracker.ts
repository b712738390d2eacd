import type { SerializedGraph } from '@/graph'
import { stringifyJson } from '@/base/exactJson'
import { useEditor } from '@/stores/editor'

/** The undo history of the workflow that is in front. */
export class ChangeTracker {
  static graphEqual(a: SerializedGraph, b: SerializedGraph): boolean {
    const withoutView = (graph: SerializedGraph): string =>
      stringifyJson({ ...graph, extra: { ...graph.extra, ds: undefined } })
    return withoutView(a) === withoutView(b)
  }

  get activeState(): SerializedGraph {
    return useEditor().graph.serialize()
  }

  /** Records what has changed as one step. */
  checkState(): void {
    useEditor().history.commitIfFinished()
  }

  captureCanvasState(): void {
    this.checkState()
  }

  prepareForSave(): void {
    this.checkState()
  }

  beforeChange(): void {
    useEditor().graph.beforeChange()
  }

  afterChange(): void {
    useEditor().graph.afterChange()
  }

  undo(): void {
    useEditor().history.undo()
  }

  redo(): void {
    useEditor().history.redo()
  }
}
