import { openAsBlob, readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { LGraph, NodeMode } from '@/graph'
import { parseJson } from '@/base/exactJson'
import { registerNodeDefs, registerVirtualNodes } from '@/nodes'
import { compilePrompt, inspectGraph, nodesOnPath, repairWorkflow, workflowOf } from '@/workflow'
import { readFile } from '@/workflow/files'
import { hasShared, readShared, sharedPath } from './shared'

export const expected = hasShared ? JSON.parse(readShared('corpus', 'expected.json')) : {}
export const compare = hasShared ? await import(sharedPath('tools', 'compare.mjs')) : {}
export const definitions = hasShared
  ? parseJson(readShared('backend', 'responses', 'object_info.json'))
  : {}

registerNodeDefs(definitions)
registerVirtualNodes()

const paths = hasShared
  ? readdirSync(sharedPath('corpus'), { recursive: true, encoding: 'utf8' })
      .map((path) => path.replaceAll('\\', '/'))
      .filter((path) => path.includes('/'))
  : []

/** The contents of each file. A picture with nothing in it is the editor's matter, and left out. */
export const corpus = new Map()
for (const path of paths) {
  const contents = await readFile(await openAsBlob(sharedPath('corpus', path)))
  if (contents.workflow || contents.prompt || contents.parameters) corpus.set(path, contents)
}

/** Opens a file's contents as the editor does. */
export async function open(contents) {
  const found = await workflowOf(contents)
  const repaired = repairWorkflow(found.workflow)
  const graph = new LGraph(repaired.workflow)
  const { notes, missingTypes } = inspectGraph(graph)
  return { graph, repaired, missingTypes, notes: [...found.notes, ...repaired.notes, ...notes] }
}

export const promptOf = async (graph) => JSON.parse(JSON.stringify(await compilePrompt(graph)))

export const expectNone = (faults) => expect(faults, faults.slice(0, 5).join('; ')).toEqual([])

/**
 * The official editor sends the nodes of a bypassed subgraph if that lies in another subgraph.
 * Nothing reads them, which this checks, so they are no part of what the prompt computes.
 */
export function withoutBypassedSubgraphs(expectation, graph) {
  const isBypassed = (id) =>
    nodesOnPath(graph, id.split(':').slice(0, -1).join(':')).some(
      ({ mode }) => mode === NodeMode.Bypassed,
    )
  const kept = Object.entries(expectation.prompt).filter(([id]) => !isBypassed(id))
  const sources = kept.flatMap(([, { inputs }]) => Object.values(inputs).filter(Array.isArray))
  expectNone(sources.map(([id]) => String(id)).filter(isBypassed))
  return { ...expectation, prompt: Object.fromEntries(kept) }
}
