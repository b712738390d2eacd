/**
 * A file records each link three times: in its table, on the input and on the output. The input's
 * word decides what runs, so the other two are made to agree with it.
 */
import {
  LiteGraph,
  type InputSlot,
  type NodeId,
  type SerializedGraph,
  type SerializedNode,
} from '@/graph'
import { isRecord } from '@/base/exactJson'
import type { LinkRecord, SerializedSubgraph } from '@/graph/serialized'
import { SUBGRAPH_INPUT_ID, SUBGRAPH_OUTPUT_ID } from '@/graph/subgraph/BoundaryNode'
import type { ComfyNodeClass } from '@/nodes'
import { nodeName } from '../nodeName'
import { say } from '../say'
import { harmless, isId, slotType, type Report } from './shapes'

const toInteger = (value: unknown): number | undefined =>
  isId(value) && Number.isSafeInteger(Number(value)) ? Number(value) : undefined

function readLink(entry: unknown): LinkRecord | undefined {
  let link = entry
  // Some tools write a tuple as an object keyed by position.
  if (Array.isArray(entry) || (isRecord(entry) && '0' in entry)) {
    const [id, origin_id, origin_slot, target_id, target_slot, type] = Object.values(entry)
    link = { id, origin_id, origin_slot, target_id, target_slot, type }
  }
  if (!isRecord(link) || toInteger(link.id) === undefined) return undefined
  link.id = Number(link.id)
  link.origin_slot = toInteger(link.origin_slot) ?? -1
  if (link.type != null) link.type = slotType(link.type)
  if (link.parentId != null && !Number.isSafeInteger(link.parentId)) delete link.parentId
  return link as LinkRecord
}

/** Gives a known node the outputs that its file leaves out, if a link leaves one of them. */
function hasOutput(node: SerializedNode, slot: number): boolean {
  if (node.outputs?.[slot]) return true
  const def = (LiteGraph.getNodeType(node.type) as ComfyNodeClass | undefined)?.nodeData
  if (!def?.output?.[slot]) return false
  node.outputs ??= []
  for (let index = node.outputs.length; index <= slot; index++) {
    const type = Array.isArray(def.output[index]) ? 'COMBO' : String(def.output[index])
    node.outputs.push({ name: def.output_name?.[index] ?? type, type, links: null })
  }
  return true
}

class LinkRepair {
  private readonly nodes: Map<string, SerializedNode>
  /** More than one where a file repeats an id. */
  private readonly table = new Map<number, LinkRecord[]>()
  private readonly links: LinkRecord[]
  private readonly used = new Map<number, LinkRecord>()
  private readonly reported = new Set<LinkRecord>()
  private lastId = 0

  constructor(
    nodes: SerializedNode[],
    entries: unknown[],
    private readonly report: Report,
  ) {
    this.nodes = new Map(nodes.map((node) => [String(node.id), node]))
    this.links = entries.map(readLink).filter((link) => link !== undefined)
    // A null is what old editors left of a removed link.
    const count = entries.filter((entry) => entry != null).length - this.links.length
    if (count) report(say('droppedEntries', { count, list: 'links' }))
    for (const link of this.links) {
      const sameId = this.table.get(link.id)
      if (sameId) sameId.push(link)
      else this.table.set(link.id, [link])
      if (link.id < Number.MAX_SAFE_INTEGER / 2) this.lastId = Math.max(this.lastId, link.id)
    }
  }

  run(): LinkRecord[] {
    const borrowers: [SerializedNode, InputSlot, number][] = []
    for (const node of this.nodes.values()) {
      node.inputs?.forEach((input, index) => {
        if (input.link == null) return
        const link = this.linkOf(node, input)
        if (link && this.nodeAt(link.target_id) !== node) borrowers.push([node, input, index])
        else this.attach(node, input, index)
      })
    }
    // Last, so that a link goes to the node that it names if that node wants it.
    for (const borrower of borrowers) this.attach(...borrower)

    const kept = this.links.filter((link) => this.used.get(link.id) === link)
    for (const link of this.links) if (this.used.get(link.id) !== link) this.reportUnused(link)
    this.rebuildOutputs(kept)
    return kept
  }

  private nodeAt(id: unknown): SerializedNode | undefined {
    return isId(id) ? this.nodes.get(String(id)) : undefined
  }

  private linkOf(node: SerializedNode, input: InputSlot): LinkRecord | undefined {
    const sameId = this.table.get(toInteger(input.link) ?? NaN)
    return sameId?.findLast((link) => this.nodeAt(link.target_id) === node) ?? sameId?.at(-1)
  }

  private attach(node: SerializedNode, input: InputSlot, index: number): void {
    let link = this.linkOf(node, input)
    const source = this.nodeAt(link?.origin_id)
    const tell = (key: 'linkMissing' | 'linkWithoutSource' | 'linkShared'): void => {
      const params = { link: toInteger(input.link) ?? '?', input: input.name, node: nodeName(node) }
      this.report(say(key, params), key === 'linkShared' ? harmless(node.id) : { nodeId: node.id })
      if (link) this.reported.add(link)
    }
    if (!link || !source || !hasOutput(source, link.origin_slot)) {
      tell(link ? 'linkWithoutSource' : 'linkMissing')
      input.link = null
      return
    }
    if (this.used.has(link.id)) {
      tell('linkShared')
      link = { ...link, id: ++this.lastId }
      this.links.push(link)
    }
    link.origin_id = source.id
    link.target_id = node.id
    link.target_slot = index
    input.link = link.id
    this.used.set(link.id, link)
  }

  private reportUnused(link: LinkRecord): void {
    if (this.reported.has(link)) return
    const node = this.nodeAt(link.target_id)
    const target = isId(link.target_id) ? link.target_id : '?'
    const message = node
      ? say('linkUnused', { link: link.id, node: nodeName(node) })
      : say('linkWithoutTarget', { link: link.id, target })
    this.report(message, harmless(node?.id))
  }

  private rebuildOutputs(links: LinkRecord[]): void {
    const leaving = new Map<object, Set<number>>()
    for (const { id, origin_id, origin_slot } of links) {
      const output = this.nodeAt(origin_id)!.outputs![origin_slot]
      leaving.set(output, (leaving.get(output) ?? new Set<number>()).add(id))
    }
    for (const node of this.nodes.values()) {
      let isStale = false
      for (const output of node.outputs ?? []) {
        const ids = leaving.get(output)
        if (!ids && output.links == null) continue
        const listed = Array.isArray(output.links) ? output.links : []
        const right = listed.filter((id) => ids?.delete(id))
        // The going of a link that was in the table has been reported with that link.
        isStale ||= right.length < listed.length && listed.some((id) => !this.table.has(id))
        output.links = ids?.size ? [...right, ...ids] : right
      }
      if (isStale)
        this.report(say('outputLinksRebuilt', { node: nodeName(node) }), harmless(node.id))
    }
  }
}

function repairedLinks(
  graph: SerializedGraph,
  nodes: SerializedNode[],
  report: Report,
): LinkRecord[] {
  const entries = typeof graph.links === 'object' ? Object.values(graph.links ?? []) : []
  return new LinkRepair(nodes, entries, report).run()
}

export function repairRootLinks(graph: SerializedGraph, report: Report): void {
  const links = repairedLinks(graph, graph.nodes, report)
  const needsRecords = (graph.version ?? 0) >= 1 || links.some(({ parentId }) => parentId != null)
  graph.links = needsRecords
    ? links
    : links.map((link) => [
        link.id,
        link.origin_id,
        link.origin_slot,
        link.target_id,
        link.target_slot,
        link.type,
      ])
}

/** The subgraph's own inputs and outputs take part as two more nodes. */
export function repairSubgraphLinks(subgraph: SerializedSubgraph, report: Report): void {
  const { inputs = [], outputs = [] } = subgraph
  const idsOf = (ids: unknown): number[] => (Array.isArray(ids) ? (ids as number[]) : [])
  const inTable = new Set(Object.values(subgraph.links ?? []).map((link) => readLink(link)?.id))
  const boundary = (id: NodeId): SerializedNode => ({ id, type: '' })
  const sources = inputs.map(({ name, type, linkIds }) => ({ name, type, links: idsOf(linkIds) }))
  const sinks = outputs.map(({ name, type, linkIds }) => {
    const ids = idsOf(linkIds)
    if (ids.length > 1) report(say('subgraphOutputLinks', { name }), harmless())
    return { name, type, link: ids.find((id) => inTable.has(id)) ?? ids[0] ?? null }
  })
  const nodes = [
    ...subgraph.nodes,
    { ...boundary(SUBGRAPH_INPUT_ID), outputs: sources },
    { ...boundary(SUBGRAPH_OUTPUT_ID), inputs: sinks },
  ]
  subgraph.links = repairedLinks(subgraph, nodes, report)
  sources.forEach(({ links }, index) => (inputs[index].linkIds = links))
  sinks.forEach(({ link }, index) => (outputs[index].linkIds = link == null ? [] : [link]))
}
