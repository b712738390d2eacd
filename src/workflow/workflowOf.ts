import type { SerializedGraph } from '@/graph'
import type { FileContents } from './files'
import type { LoadedWorkflow } from './LoadNote'
import { fault } from './say'

export async function workflowOf(contents: FileContents): Promise<LoadedWorkflow> {
  const notes = (contents.warnings ?? []).map((message) => ({ message }))
  if (contents.workflow) return { workflow: contents.workflow as SerializedGraph, notes }
  throw fault('noWorkflow')
}
