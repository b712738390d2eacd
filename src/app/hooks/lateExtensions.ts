/** A script that awaits something may register its extension after start-up has passed it by. */
import { LiteGraph, type LGraph, type LGraphNode } from '@/graph'
import { removeLeavingLinks } from '@/graph/editing/fragment'
import { addSavedNodes, saveNode } from '@/graph/graphSerialization'
import { PlaceholderNode } from '@/graph/PlaceholderNode'
import { addCustomFactories } from '@/nodes/widgets/ComfyWidgets'
import { useWorkflow } from '@/stores/documents/workflow'
import { graphHold } from '@/stores/documents/graphHold'
import { useEditor } from '@/stores/editor'
import type { ComfyApp } from '../ComfyApp'
import type { Extension } from './Extension'

/** The members of the class of each node in the workflow, to tell later which were patched. */
function membersByClass(graphs: LGraph[]): Map<object, unknown[]> {
  const prototypes = new Set(graphs.flatMap(({ nodes }) => nodes.map(Object.getPrototypeOf)))
  return new Map([...prototypes].map((prototype: object) => [prototype, membersOf(prototype)]))
}

const membersOf = (prototype: object): unknown[] =>
  Object.values(Object.getOwnPropertyDescriptors(prototype)).map(
    (member) => member.get ?? (member.value as unknown),
  )

/** Makes the nodes again from their saved data, as if the workflow had been opened just now. */
function remake(graph: LGraph, nodes: LGraphNode[]): void {
  const saved = nodes.map(saveNode)
  for (const node of nodes) removeLeavingLinks(graph, node)
  addSavedNodes(graph, saved)
}

/** Gives the extension the hooks that it missed, and the nodes that were made without it. */
export async function catchUp(
  app: ComfyApp,
  extension: Extension,
  turn: Promise<void>,
): Promise<void> {
  const { graph, hooks } = app
  const graphs = (): LGraph[] => [graph, ...graph.subgraphs.values()]
  const before = membersByClass(graphs())
  const made = new Set(graphs().flatMap(({ nodes }) => nodes))
  await turn
  await hooks.replay(extension, (hook, result) => {
    if (hook === 'getCustomWidgets') addCustomFactories(result)
  })
  if (extension.addCustomNodeDefs) await app.refreshComboInNodes()
  while (graphHold.released) await graphHold.released

  const patched = new Set<unknown>()
  for (const [prototype, members] of before)
    if (membersOf(prototype).some((member, at) => member !== members[at])) patched.add(prototype)
  const isOutdated = (node: LGraphNode): boolean =>
    node instanceof PlaceholderNode
      ? LiteGraph.getNodeType(node.type) !== undefined
      : patched.has(Object.getPrototypeOf(node))
  const present = graphs().flatMap(({ nodes }) => nodes.filter((node) => made.has(node)))
  if (!present.some((node) => extension.nodeCreated ?? isOutdated(node))) return

  useEditor().history.commit()
  for (const node of present.filter((node) => node.comfyClass && !isOutdated(node)))
    hooks.callOne(extension, 'nodeCreated', node)
  for (const each of graphs())
    remake(
      each,
      present.filter((node) => node.graph === each && isOutdated(node)),
    )
  useWorkflow().rebase()
  graph.change()
}
