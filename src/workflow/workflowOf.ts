import { LiteGraph, type SerializedGraph } from '@/graph'
import { isRecord } from '@/base/exactJson'
import type { ComfyNodeClass, NodeDefs } from '@/nodes'
import type { FileContents } from './files'
import type { LoadedWorkflow } from './LoadNote'
import { nameUnknownValues } from './nameUnknownValues'
import type { Prompt } from './prompt'
import { fault, say } from './say'

function registeredDefs(): NodeDefs {
  const classes = Object.entries(LiteGraph.registered_node_types) as [string, ComfyNodeClass][]
  return Object.fromEntries(
    classes.flatMap(([type, { nodeData }]) => (nodeData ? [[type, nodeData]] : [])),
  )
}

async function fromPrompt(prompt: Prompt): Promise<LoadedWorkflow> {
  const { workflowFromPrompt } = await import('./fromPrompt')
  return workflowFromPrompt(prompt)
}

async function fromParameters(text: string): Promise<LoadedWorkflow> {
  const { promptFromParameters } = await import('./a1111')
  const { prompt, skipped } = promptFromParameters(text, registeredDefs())
  const loaded = await fromPrompt(prompt)
  if (skipped.length)
    loaded.notes.push({ message: say('skippedParameters', { settings: skipped.join('; ') }) })
  return loaded
}

async function bestOf({ workflow, prompt, parameters }: FileContents): Promise<LoadedWorkflow> {
  if (workflow) {
    const embedded = prompt ?? (isRecord(workflow.extra) ? workflow.extra.prompt : undefined)
    const named = isRecord(embedded) ? nameUnknownValues(workflow, embedded as Prompt) : workflow
    return { workflow: named as SerializedGraph, notes: [] }
  }
  if (prompt) return fromPrompt(prompt)
  if (parameters) return fromParameters(parameters)
  throw fault('noWorkflow')
}

/**
 * The workflow that a file holds, or else one rebuilt from its prompt or its A1111 parameters with
 * the registered node types. It has yet to go through `repairWorkflow`. The file's own warnings
 * are among the notes.
 *
 * @throws WorkflowError if the file holds none of the three.
 */
export async function workflowOf(contents: FileContents): Promise<LoadedWorkflow> {
  const { workflow, notes } = await bestOf(contents)
  return {
    workflow,
    notes: [...(contents.warnings ?? []).map((message) => ({ message })), ...notes],
  }
}
