/** Mends values that name something which the server lists under another name. */
import type { LGraph } from '@/graph'
import { comboValues, setWidgetValue } from '@/graph/widgets/Widget'
import type { Problem } from '../check'
import { heldValue } from '../check/heldValue'
import { nodesOnPath } from '../executionIds'
import { widgetOrPart } from '../valueParts'
import { sameNames, similarNames, type Matches } from './matchNames'

/** What the input at fault could be set to. Only models get guesses: a picture's name says little. */
export function matchesFor(graph: LGraph, { kind, nodeId, input, value = '' }: Problem): Matches {
  const node = nodesOnPath(graph, nodeId).at(-1)
  const widget = widgetOrPart(node, input)
  const choices = widget ? comboValues(widget, node) : []
  const listed = choices.filter((choice) => typeof choice === 'string')
  return (kind === 'missing-model' ? similarNames : sameNames)(value, listed)
}

/** Sets the value where it is held, unless it has changed since the problem was found. */
export function relink(graph: LGraph, { nodeId, input = '', value }: Problem, name: string): void {
  const held = heldValue(graph, nodeId, input)
  if (!held) return
  const current = held.widget.value
  if (Array.isArray(current)) {
    const chosen = current.map((one: unknown) => (one === value ? name : one))
    setWidgetValue(held.node, held.widget, chosen)
  } else if (current === value) setWidgetValue(held.node, held.widget, name)
}
