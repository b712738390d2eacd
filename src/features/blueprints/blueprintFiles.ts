/** A blueprint is a workflow file with one subgraph node, whose definition comes first. */
import { asList, asRecord, asText } from '@/api/untrusted'
import type { SerializedGraph, SubgraphNode } from '@/graph'
import { typeNames } from '@/graph/slots'
import type { Port } from '@/nodes/signature'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'
import { copyOf } from '@/workflow/editing/copying'

/** Keys of `extra`, on the definition and on the file. */
export const DESCRIPTION = 'BlueprintDescription'
export const ALIASES = 'BlueprintSearchAliases'

type Details = Pick<CatalogueEntry, 'description' | 'aliases' | 'inputs' | 'outputs'> & {
  category?: string
}

/** Takes the subgraph as it is now, and returns the function that makes its file under a name. */
export function blueprintOf(instance: SubgraphNode): (name: string) => SerializedGraph {
  const { nodes, subgraphs } = copyOf(instance.graph!, [instance])
  const [[node], [definition]] = [nodes, subgraphs]
  for (const input of node.inputs ?? []) input.link = null
  for (const output of node.outputs ?? []) output.links = []
  delete node.title
  const { [DESCRIPTION]: description, [ALIASES]: aliases } = instance.subgraph.extra
  return (name) => ({
    revision: 0,
    last_node_id: node.id,
    last_link_id: 0,
    nodes,
    links: [],
    version: 0.4,
    definitions: { subgraphs: subgraphs.with(0, { ...definition, name }) },
    extra: { [DESCRIPTION]: description, [ALIASES]: aliases },
  })
}

function portsOf(slots: unknown): Port[] {
  return asList(slots)
    .map(asRecord)
    .map(({ label, name, type }) => ({
      name: asText(label) ?? asText(name) ?? '',
      type: typeNames(asText(type)).join(','),
    }))
}

/** What a list can say of a blueprint. The file has not been repaired, and may be anything. */
export function detailsOf(file: unknown): Details {
  const { nodes, definitions, extra } = asRecord(file)
  const { type } = asRecord(asList(nodes)[0])
  const definition = asRecord(
    asList(asRecord(definitions).subgraphs).find((each) => asRecord(each).id === type),
  )
  return {
    category: asText(definition.category),
    description: asText(asRecord(extra)[DESCRIPTION]) ?? asText(definition.description),
    aliases: asList(asRecord(extra)[ALIASES]).flatMap((alias) => asText(alias) ?? []),
    inputs: portsOf(definition.inputs),
    outputs: portsOf(definition.outputs),
  }
}
