import { openAsBlob, readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { LGraph } from '@/graph'
import { parseJson } from '@/graph/exactJson'
import { registerNodeDefs, registerVirtualNodes } from '@/nodes'
import { inspectGraph, repairWorkflow, workflowOf } from '@/workflow'
import { readFile } from '@/workflow/files'
import { hasShared, readShared, sharedPath } from './shared'

export const expected = hasShared ? JSON.parse(readShared('corpus', 'expected.json')) : {}

export const corpus = hasShared
  ? readdirSync(sharedPath('corpus'), { recursive: true, encoding: 'utf8' }).filter((path) =>
      /[\\/]/.test(path),
    )
  : []

export const definitions = hasShared
  ? parseJson(readShared('backend', 'responses', 'object_info.json'))
  : {}

export const compare = hasShared ? await import(sharedPath('tools', 'compare.mjs')) : {}

registerNodeDefs(definitions)
registerVirtualNodes()

export const contentsOf = async (path) => readFile(await openAsBlob(sharedPath('corpus', path)))

/** Opens as the editor does. A picture with nothing in it gives an empty graph. */
export async function open(contents) {
  const isEmpty = !contents.workflow && !contents.prompt && !contents.parameters
  const found = isEmpty ? { workflow: { nodes: [] }, notes: [] } : await workflowOf(contents)
  const repaired = repairWorkflow(found.workflow)
  const graph = new LGraph(repaired.workflow)
  const { notes, missingTypes } = inspectGraph(graph)
  return { graph, repaired, missingTypes, notes: [...found.notes, ...repaired.notes, ...notes] }
}

export const expectNone = (faults) => expect(faults, faults.slice(0, 5).join('; ')).toEqual([])
