/**
 * Which inner nodes' results a subgraph node shows. The choice is its `previewExposures` property,
 * or in older files the `proxyWidgets` entries that name a preview. With neither, it shows them all.
 */
import { isRecord } from '@/base/exactJson'
import type { LGraph } from '../LGraph'
import type { LGraphNode } from '../LGraphNode'
import { uniqueName } from '../subgraph/uniqueName'
import { proxyEntries } from '../subgraph/promotions'
import type { SubgraphNode } from '../subgraph/SubgraphNode'
import { instancesOf } from '../subgraph/traversal'

const PICTURES = '$$canvas-image-preview'

interface Exposure {
  name: string
  sourceNodeId: string
  /** The inner node's widget, or for a subgraph node the name of an exposure of its own. */
  sourcePreviewName: string
}

const isPreviewEntry = (entry: unknown): entry is unknown[] =>
  Array.isArray(entry) && typeof entry[1] === 'string' && entry[1].includes('$$')

const isExposure = (value: unknown): value is Exposure =>
  isRecord(value) &&
  typeof value.sourceNodeId !== 'object' &&
  typeof value.sourcePreviewName === 'string'

function exposuresOf({ properties }: SubgraphNode): Exposure[] | undefined {
  if (properties.previewExposures != null)
    return proxyEntries(properties.previewExposures).filter(isExposure)
  const older = proxyEntries(properties.proxyWidgets)
    .filter(isPreviewEntry)
    .map(([sourceNodeId]) => ({ name: PICTURES, sourceNodeId, sourcePreviewName: PICTURES }))
    .filter(isExposure)
    .filter(({ sourceNodeId }) => sourceNodeId !== '-1')
  return older.length ? (older as Exposure[]) : undefined
}

/** The inner nodes whose results show, in order, or nothing while no choice has been made. */
export function chosenPreviews(instance: SubgraphNode): LGraphNode[] | undefined {
  const nodes = exposuresOf(instance)?.flatMap(
    ({ sourceNodeId }) => instance.subgraph.getNodeById(sourceNodeId) ?? [],
  )
  return nodes && [...new Set(nodes)]
}

export function choosePreviews(instance: SubgraphNode, nodes: readonly LGraphNode[]): void {
  const former = exposuresOf(instance) ?? []
  const exposures: Exposure[] = []
  for (const node of nodes) {
    const sourceNodeId = String(node.id)
    const kept = former.filter((exposure) => String(exposure.sourceNodeId) === sourceNodeId)
    const nested = (node.isSubgraphNode() && exposuresOf(node)) || []
    const known = kept.length
      ? kept.map((one) => one.sourcePreviewName)
      : nested.map((one) => one.name)
    for (const sourcePreviewName of known.length ? known : [PICTURES]) {
      const name = uniqueName(sourcePreviewName, (name) =>
        exposures.some((one) => one.name === name),
      )
      exposures.push({ name, sourceNodeId, sourcePreviewName })
    }
  }
  instance.setProperty('previewExposures', exposures)
  // Left in the older list, a preview would come back in the official editor.
  const entries = proxyEntries(instance.properties.proxyWidgets)
  if (entries.some(isPreviewEntry))
    instance.setProperty(
      'proxyWidgets',
      entries.filter((entry) => !isPreviewEntry(entry)),
    )
}

/** Where the nodes round `graph` show any of `gone`, they show `successors` from now on. */
export function replacePreviews(
  graph: LGraph,
  gone: readonly LGraphNode[],
  successors: readonly LGraphNode[],
): void {
  const ids = new Set(gone.map(({ id }) => String(id)))
  for (const instance of instancesOf(graph)) {
    const shown = exposuresOf(instance)?.map(({ sourceNodeId }) => String(sourceNodeId)) ?? []
    if (!shown.some((id) => ids.has(id))) continue
    const nodes = shown.flatMap((id) => (ids.has(id) ? successors : (graph.getNodeById(id) ?? [])))
    choosePreviews(instance, [...new Set(nodes)])
  }
}

/** Has the node that `packed` went into show what the nodes round `graph` showed of them. */
export function passPreviewsOn(graph: LGraph, packed: LGraphNode[], node: SubgraphNode): void {
  const choices = instancesOf(graph).map(exposuresOf)
  if (choices.length && choices.every((choice) => choice !== undefined)) {
    const ids = new Set(choices.flat().map(({ sourceNodeId }) => String(sourceNodeId)))
    choosePreviews(
      node,
      [...ids].flatMap((id) => node.subgraph.nodes.filter((inner) => String(inner.id) === id)),
    )
  }
  replacePreviews(graph, packed, [node])
}
