import type { Component } from 'vue'
import type { ComfyApi } from '@/api/ComfyApi'
import type { RunTracker } from '@/api/RunTracker'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { LGraph, SerializedGraph } from '@/graph'
import type { History } from '@/graph/history/History'
import type { AppEntryPoints } from './AppEntryPoints'
import type { WorkflowDocument } from './documents/documents'

/** What the stores, `app` and other features need from one feature each. */
export interface EditorHost {
  /** The workflow that a newcomer sees first. */
  createDefault(): SerializedGraph
  /** Ends start-up, by opening what was open last time. */
  openFirst(): Promise<void>
  /** Asks about unsaved edits, and resolves to whether the document may go. */
  confirmClose(document: WorkflowDocument): Promise<boolean>
  /** Says where a missing node type comes from. */
  packAdvice: Component<MissingType>
  savedWorkflows: SavedWorkflows
}

/** The workflows on the server. Whatever could lose work asks the user, and failures are shown. */
export interface SavedWorkflows {
  /** As last fetched. The first call starts fetching them. */
  listed(): { paths: string[]; bookmarks: string[] }
  refresh(): Promise<void>
  save(document: WorkflowDocument): Promise<boolean>
  saveAs(document: WorkflowDocument, path: string): Promise<boolean>
  move(from: string, to: string): Promise<void>
  remove(path: string): Promise<void>
}

export interface MissingType {
  type: string
  /** The pack's name in the registry, where the workflow gives it. */
  packId?: string
}

/** The objects that live as long as the page. None of them is reactive, and none may be made so. */
export interface Editor {
  /** The root graph. `canvas.graph` is the one that is shown, which may be a subgraph. */
  graph: LGraph
  canvas: LGraphCanvas
  history: History
  api: ComfyApi
  runs: RunTracker
  app: AppEntryPoints
  host: Readonly<EditorHost>
}

let editor: Editor | undefined

export function provideEditor(provided: Editor): void {
  editor = provided
}

export function useEditor(): Editor {
  if (!editor) throw new Error('The editor is used before start-up has provided it.')
  return editor
}
