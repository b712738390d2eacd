import type { NodeId } from '@/graph'
import { say } from '@/graph/editing/EditError'
import { isRecord } from '@/base/exactJson'
import type { LinkRecord } from '@/graph/serialized'
import type { LoadNote } from '../LoadNote'
import { repairWorkflow } from '../repair'
import { isId, slotType } from '../repair/shapes'
import { WorkflowError } from '../WorkflowError'
import type { Copy } from './copying'

type Data = Record<string, unknown>

export interface ReadCopy {
  copy: Copy
  notes: LoadNote[]
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])
const recordsIn = (value: unknown): Data[] => listOf(value).filter(isRecord)

/** Older templates name a link's nodes by their places in the list, and give no ids. */
function linkRecords(data: Data): Data[] {
  const links = listOf(data.links)
  if (!links.some(Array.isArray)) return recordsIn(links)
  listOf(data.nodes).forEach((node, index) => isRecord(node) && (node.id = index))
  return links.map((link, id) => {
    const [origin_id, origin_slot, target_id, target_slot] = listOf(link)
    return { id, origin_id, origin_slot, target_id, target_slot, type: '*' }
  })
}

function isWellFormed(link: Data): link is LinkRecord {
  const numbers = [link.id, link.origin_slot, link.target_slot]
  return numbers.every(Number.isSafeInteger) && isId(link.origin_id) && isId(link.target_id)
}

/** In a copy the list of links decides, where in a file the slots do. Returns the incoming links. */
function markSlots(data: Data): LinkRecord[] {
  const links = linkRecords(data).filter(isWellFormed)
  const nodes = new Map<string, Data>()
  for (const node of recordsIn(data.nodes)) {
    if (isId(node.id) && !nodes.has(String(node.id))) nodes.set(String(node.id), node)
    for (const input of recordsIn(node.inputs)) input.link = null
    for (const output of recordsIn(node.outputs)) output.links = null
  }
  const nodeAt = (id: NodeId): Data | undefined => nodes.get(String(id))
  const [inner, incoming] = [new Map<Data, LinkRecord>(), new Map<Data, LinkRecord>()]
  for (const link of links) {
    const target = nodeAt(link.target_id)
    const input = listOf(target?.inputs)[link.target_slot]
    if (!target || !isRecord(input)) continue
    link.type = slotType(link.type === '*' ? input.type : link.type)
    link.target_id = target.id as NodeId
    if (nodeAt(link.origin_id)) inner.set(Object.assign(input, { link: link.id }), link)
    else incoming.set(input, link)
  }
  data.links = [...inner.values()]
  return [...incoming].flatMap(([input, link]) => (inner.has(input) ? [] : link))
}

/**
 * A whole workflow as a copy, repaired.
 *
 * @throws WorkflowError if it is no workflow, or is past the limits.
 */
export function copyOfWorkflow(data: unknown): ReadCopy {
  const { workflow, notes } = repairWorkflow(isRecord(data) ? { ...data, version: 1 } : data)
  const copy: Copy = {
    nodes: workflow.nodes,
    links: workflow.links as LinkRecord[],
    groups: workflow.groups ?? [],
    reroutes: workflow.reroutes ?? [],
    subgraphs: workflow.definitions?.subgraphs ?? [],
  }
  return { copy, notes }
}

/**
 * Repairs what was on the clipboard or in a template, as a file is repaired. It uses `data` up.
 *
 * @throws WorkflowError if it is no copy, or is past the limits.
 */
export function readCopy(data: unknown): ReadCopy {
  if (!isRecord(data) || !Array.isArray(data.nodes)) throw new WorkflowError(say('unreadableCopy'))
  const incoming = markSlots(data)
  const { nodes, links, groups, reroutes, subgraphs, groupNodes, sourceGraph } = data
  const workflow = {
    nodes,
    links,
    groups,
    reroutes,
    definitions: { subgraphs },
    extra: { groupNodes },
  }
  const { copy, notes } = copyOfWorkflow(workflow)
  copy.links.push(...incoming)
  if (typeof sourceGraph === 'string') copy.sourceGraph = sourceGraph
  return { copy, notes }
}
