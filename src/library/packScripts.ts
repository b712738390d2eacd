/** Packs' scripts run only in the editor. These are the signs that a node counts on one. */
import type { LGraphNode } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { nodeDefOf } from '@/nodes'
import type { RunningNode } from '@/workflow/check/runningNodes'
import { say } from './say'

const PACK_MODULE = 'custom_nodes.'

const isBlank = (value: unknown): boolean =>
  (value ?? '') === '' || (typeof value === 'object' && !Object.keys(value!).length)

/** Values that no widget takes are written back after the widgets' own. */
function hasValuesBeyondWidgets(node: LGraphNode): boolean {
  const { widgets_values: values = [], widgets_values_named: named } = node.serialize()
  const widgets = node.widgets?.filter((widget) => widget.serialize !== false) ?? []
  const listed = Array.isArray(values) ? values.slice(widgets.length) : []
  const unclaimed = Object.entries((isRecord(values) ? values : named) ?? {})
    .filter(([key]) => !widgets.some(({ name }) => key.split('#')[0] === name))
    .map(([, value]) => value)
  return ![...listed, ...unclaimed].every(isBlank)
}

/** Why the node seems to need its pack's script, in words for the user, if it does. */
export function scriptDoubt({ id, node }: RunningNode): string | undefined {
  const def = nodeDefOf(node)
  if (!def?.python_module?.startsWith(PACK_MODULE)) return undefined
  const params = {
    node: say('node', { title: node.getTitle(), id }),
    pack: def.python_module.slice(PACK_MODULE.length),
  }
  // The server would never run it, so it is there for what it does to the graph.
  if (!def.output?.length && !def.output_node) return say('scriptWiring', params)
  return hasValuesBeyondWidgets(node) ? say('scriptValues', params) : undefined
}
