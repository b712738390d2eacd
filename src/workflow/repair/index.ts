import { cloneJson, isRecord } from '@/graph/exactJson'
import { MAX_JSON_DEPTH } from '../files/limits'
import { convertGroupNodes } from '../groupNodes'
import { MAX_LINKS, MAX_NODES } from '../limits'
import type { LoadedWorkflow, LoadNote } from '../LoadNote'
import { fault } from '../say'
import { repairRootLinks, repairSubgraphLinks } from './links'
import { shapeGraph, type Report } from './shapes'
import { checkExpansion, gatherSubgraphs, reportWithin } from './subgraphs'

/** Data from a script has not been through the file reader, and may even be circular. */
function checkDepth(value: object, depth: number): void {
  if (depth > MAX_JSON_DEPTH) throw fault('nestedTooDeeply', { limit: MAX_JSON_DEPTH })
  for (const member of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof member === 'object' && member !== null) checkDepth(member as object, depth + 1)
  }
}

function checkCounts(graphs: { nodes?: unknown; links?: unknown }[]): void {
  const total = (list: 'nodes' | 'links'): number =>
    graphs.reduce((sum, graph) => sum + (Array.isArray(graph[list]) ? graph[list].length : 0), 0)
  if (total('nodes') > MAX_NODES) throw fault('tooManyNodes', { limit: MAX_NODES })
  if (total('links') > MAX_LINKS) throw fault('tooManyLinks', { limit: MAX_LINKS })
}

/**
 * A copy of `data` that `graph.configure` can take, with a note for each repair.
 *
 * @throws WorkflowError if it is no workflow, or is past the limits.
 */
export function repairWorkflow(data: unknown): LoadedWorkflow {
  if (!isRecord(data) || !Array.isArray(data.nodes)) throw fault('notAWorkflow')
  checkCounts([data])
  checkDepth(data, 1)

  const notes: LoadNote[] = []
  const report: Report = (message, nodeId) =>
    notes.push(nodeId === undefined ? { message } : { message, nodeId })
  const workflow = shapeGraph(cloneJson({ ...data }), [], report)
  const subgraphs = [...gatherSubgraphs(workflow, report), ...convertGroupNodes(workflow, report)]
  checkCounts([workflow, ...subgraphs])
  checkExpansion(workflow)

  repairRootLinks(workflow, report)
  for (const subgraph of subgraphs) repairSubgraphLinks(subgraph, reportWithin(subgraph, report))
  return { workflow, notes }
}
