/** `canvas/edit.ts` for the editor's canvas. Work that has waited edits through a `DocumentHandle`. */
import * as onCanvas from '@/canvas/edit'
import type { LGraph, LGraphNode, Widget } from '@/graph'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { useEditor } from '../editor'

export const mayEdit = (): boolean => onCanvas.mayEdit(useEditor().canvas)

export const beginEdit = (): (() => void) => onCanvas.beginEdit(useEditor().canvas)

/** Ends typing, and makes `change` one undo step. Returns nothing if the lock refuses it. */
export function edit<Result>(change: () => Result, graph?: LGraph | null): Result | undefined {
  return onCanvas.edit(useEditor().canvas, change, graph)
}

export function editValue(node: LGraphNode, widget: Widget, value: unknown): void {
  edit(() => setWidgetValue(node, widget, value), node.graph)
}
