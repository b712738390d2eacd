import { cloneJson, isRecord } from '@/base/exactJson'
import { checkData } from '../checkData'
import { convertGroupNodes } from '../groupNodes'
import { MAX_LINKS, MAX_NODES } from '../limits'
import type { LoadedWorkflow, LoadNote } from '../LoadNote'
import { fault } from '../say'
import { repairRootLinks, repairSubgraphLinks } from './links'
import { shapeGraph, type Report } from './shapes'
import { checkExpansion, gatherSubgraphs, reportWithin } from './subgraphs'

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
  checkData(data)

  const notes: LoadNote[] = []
  const report: Report = (message, about) => notes.push({ message, ...about })
  const workflow = shapeGraph(cloneJson({ ...data }), [], report)
  const subgraphs = [...gatherSubgraphs(workflow, report), ...convertGroupNodes(workflow, report)]
  checkCounts([workflow, ...subgraphs])
  checkExpansion(workflow)

  repairRootLinks(workflow, report)
  for (const subgraph of subgraphs) repairSubgraphLinks(subgraph, reportWithin(subgraph, report))
  return { workflow, notes }
}
