/** The nodes that are not ComfyUI's own, and the signs that one of them counts on a pack's script. */
import { isRecord } from '@/base/exactJson'
import type { LGraph, LGraphNode } from '@/graph'
import { PlaceholderNode } from '@/graph/PlaceholderNode'
import { isUnnamedKey } from '@/graph/widgets/savedValues'
import { nodeDefOf, type NodeDef } from '@/nodes'
import { runningNodes } from './check/runningNodes'
import type { ExecutionId } from './prompt'

export interface ForeignNode {
  id: ExecutionId
  type: string
  title: string
  /** None if the type is unknown. */
  pack?: string
  /** It is unknown, and has values whose names nothing tells. */
  lacksNames?: boolean
  /** It has values beyond its widgets, or it exists only for what it does to the graph. */
  sign?: 'values' | 'wiring'
  /** Without its script the prompt is wrong. Other signs may be of a preview or a button. */
  needsScript: boolean
}

const PACK_MODULE = 'custom_nodes.'
/** What upload buttons and seed controls save. */
const CONTROL_VALUES: unknown[] = ['image', 'fixed', 'increment', 'decrement', 'randomize']
const DISPLAY_NAME = /preview|upload|button/i
/** An input is named as a parameter in Python. A button bears its label, or a constant's name. */
const BUTTON_NAME = /\s|^[A-Z]+(_[A-Z]+)+$/

export const packOf = ({ python_module: module }: NodeDef): string | undefined =>
  module?.startsWith(PACK_MODULE) ? module.slice(PACK_MODULE.length) : undefined

const isBlank = (value: unknown): boolean =>
  (value ?? '') === '' || (typeof value === 'object' && !Object.keys(value!).length)
const takesLink = ({ inputs }: LGraphNode): boolean => inputs.some(({ link }) => link != null)
const givesLink = ({ outputs }: LGraphNode): boolean => outputs.some(({ links }) => links?.length)

function valueSigns(node: LGraphNode, def: NodeDef): Pick<ForeignNode, 'sign' | 'needsScript'> {
  const { widgets_values: values = [], widgets_values_named: named } = node.serialize()
  const widgets = node.widgets?.filter((widget) => widget.serialize !== false) ?? []
  const isList = Array.isArray(values)
  const unclaimed = Object.entries((isRecord(values) ? values : named) ?? {}).filter(
    ([key, value]) => !isBlank(value) && !widgets.some(({ name }) => key.split('#')[0] === name),
  )
  // Values that no widget takes are written back after the widgets' own.
  const listed = (isList ? values.slice(widgets.length) : []).filter((value) => !isBlank(value))
  const extras = listed.length > unclaimed.length ? Object.entries(listed) : unclaimed
  const isResult = (value: unknown): boolean =>
    Boolean(def.output_node) && isList && (typeof value === 'string' || typeof value === 'object')
  const isForShow = ([name, value]: [string, unknown]): boolean =>
    DISPLAY_NAME.test(name) ||
    (BUTTON_NAME.test(name) && typeof value === 'string') ||
    CONTROL_VALUES.includes(value) ||
    isResult(value)
  return { sign: extras.length ? 'values' : undefined, needsScript: !extras.every(isForShow) }
}

/** One takes a link and the other gives one from nowhere, and both bear the same name. */
function areLinkedByName(from: LGraphNode, to: LGraphNode): boolean {
  const name = from.widgets?.[0]?.value
  const isNamed = typeof name === 'string' && name !== '' && name === to.widgets?.[0]?.value
  return isNamed && takesLink(from) && !takesLink(to) && givesLink(to)
}

/** A panel or a reroute. Editors mark every node that a server has defined. */
function isEditorOnly(node: LGraphNode): boolean {
  if ('Node name for S&R' in node.properties) return false
  const isWired = takesLink(node) || givesLink(node)
  return isWired
    ? node.inputs.every(({ type }) => type === '*') && takesLink(node)
    : node.outputs.length > 0 && node.outputs.every(({ type }) => type === '*')
}

/** Those that would be in the prompt. */
export function foreignNodes(graph: LGraph): ForeignNode[] {
  const running = [...runningNodes(graph)]
  const unknown = running.flatMap(({ node }) => (node instanceof PlaceholderNode ? node : []))
  return running.flatMap(({ id, node }): ForeignNode | [] => {
    const identity = { id, type: node.type, title: node.getTitle() }
    if (node instanceof PlaceholderNode) {
      // Even an empty text counts: a prompt without it would be refused.
      const lacksNames = node.widgets?.some(
        ({ name, value }) => isUnnamedKey(name) && value != null,
      )
      const isPaired = unknown.some(
        (other) => areLinkedByName(node, other) || areLinkedByName(other, node),
      )
      return { ...identity, lacksNames, needsScript: isPaired || isEditorOnly(node) }
    }
    const def = nodeDefOf(node)
    const pack = def && packOf(def)
    if (!def || !pack) return []
    if (def.output?.length || def.output_node)
      return { ...identity, pack, ...valueSigns(node, def) }
    // The server would never run it.
    return { ...identity, pack, sign: 'wiring', needsScript: takesLink(node) }
  })
}
