import { LiteGraph } from '@/graph'
import { createNodeClass, nodeDefOf, serverClassOf, type NodeDefs } from '@/nodes'
import { addCustomFactories } from '@/nodes/widgets/ComfyWidgets'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import type { ComfyApp } from './ComfyApp'

/** Makes node classes of the server's definitions, with the extensions' say at each step. */
export async function registerDefinitions({ hooks }: ComfyApp, defs: NodeDefs): Promise<void> {
  await hooks.callAndWait('addCustomNodeDefs', defs)
  for (const factories of await hooks.callAndWait('getCustomWidgets')) addCustomFactories(factories)
  const classes = Object.entries(defs).map(([type, def]) => {
    const serverClass = serverClassOf(defs, type)
    return createNodeClass(Object.assign(def, { name: type }), serverClass)
  })
  const types = Object.keys(defs)
  await hooks.callManyAndWait(
    'beforeRegisterNodeDef',
    classes.map((nodeClass) => [nodeClass, nodeClass.nodeData]),
  )
  classes.forEach((nodeClass, index) => LiteGraph.registerNodeType(types[index], nodeClass))
  useNodeDefs().byName = defs
}

/** Gives the combos of existing nodes the choices that the definitions now list. */
export function refreshChoices({ graph }: ComfyApp, defs: NodeDefs): void {
  for (const node of [graph, ...graph.subgraphs.values()].flatMap(({ nodes }) => nodes)) {
    node.refreshComboInNode?.(defs)
    const { required, optional } = (nodeDefOf(node) && defs[node.type]?.input) ?? {}
    const specs = new Map(Object.entries({ ...required, ...optional }))
    for (const { name, type, options } of node.widgets ?? []) {
      const [listed, given] = specs.get(name) ?? []
      const values = Array.isArray(listed) ? listed : given?.options
      if (
        type === 'combo' &&
        options &&
        values?.length &&
        (listed === 'COMBO' || values === listed)
      )
        Reflect.set(options, 'values', values)
    }
  }
  graph.setDirtyCanvas(true, true)
}
