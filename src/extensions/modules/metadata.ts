/** What is embedded in a file, in the shapes that packs expect. One reader serves every format. */
import type { LGraph } from '@/graph'
import { stringifyJson } from '@/base/exactJson'
import { repairWorkflow, workflowOf } from '@/workflow'
import { readFile, type FileContents } from '@/workflow/files'
import { readTags } from '@/workflow/files/readTags'

type Source = Blob | ArrayBuffer | Uint8Array<ArrayBuffer>

const blobOf = (source: Source): Blob => (source instanceof Blob ? source : new Blob([source]))

/** The workflow and the prompt as objects. A damaged file has neither. */
export async function readParsed(source: Source): Promise<FileContents> {
  const { workflow, prompt, parameters } = await readFile(blobOf(source)).catch(
    (): FileContents => ({}),
  )
  return {
    ...(workflow && { workflow }),
    ...(prompt && { prompt }),
    ...(parameters && { parameters }),
  }
}

/** Every named text of the file, with the workflow and the prompt as JSON. */
export async function readAsTexts(source: Source): Promise<Record<string, string>> {
  const texts = await readTags(blobOf(source))
  if (texts.workflow && texts.prompt) return texts
  for (const [name, value] of Object.entries(await readParsed(source)))
    texts[name] ??= typeof value === 'string' ? value : stringifyJson(value)
  return texts
}

/** Replaces the contents of a graph with the workflow that A1111 parameters describe. */
export async function importA1111(graph: LGraph, parameters: string): Promise<void> {
  const { workflow } = await workflowOf({ parameters })
  graph.configure(repairWorkflow(workflow).workflow)
}
