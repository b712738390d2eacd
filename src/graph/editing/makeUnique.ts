import { addSavedNodes, saveNode } from '../graphSerialization'
import { Subgraph } from '../subgraph/Subgraph'
import type { SubgraphNode } from '../subgraph/SubgraphNode'
import { createUuid } from '@/base/uuid'
import { removeLeavingLinks } from './fragment'
import { counterpart, rememberPromotions, type Moves } from './outerPromotions'

/**
 * Gives the node a definition of its own, and returns the node that takes its place under the same
 * id. Subgraphs within it stay shared.
 */
export function makeUnique(instance: SubgraphNode): SubgraphNode {
  const graph = instance.graph!
  return graph.transact(() => {
    const restorePromotions = rememberPromotions(graph)
    const definition = { ...instance.subgraph.serialize(), id: createUuid() }
    const saved = { ...saveNode(instance), type: definition.id }
    const floating = [...graph.floatingLinks]
    // Removing a node takes its loose ends too, and here they are to stay.
    graph.floatingLinks.clear()
    Subgraph.defineAll(graph, [definition])
    removeLeavingLinks(graph, instance)
    addSavedNodes(graph, [saved])
    for (const [id, link] of floating) graph.floatingLinks.set(id, link)

    const node = graph.getNodeById(saved.id) as SubgraphNode
    const moves: Moves = new Map()
    for (const former of instance.widgets ?? []) {
      const widget = counterpart(instance, former, node)
      if (widget) moves.set(former, { node, widget })
    }
    restorePromotions(moves)
    return node
  })
}
