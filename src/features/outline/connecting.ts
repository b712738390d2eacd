import type { LinkEnd } from '@/canvas/host'
import { canJoin, endAt, join, openEndOf, positionOf } from '@/canvas/linkEnds'
import type { LGraphNode } from '@/graph'
import { distance } from '@/base/geometry'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { edit } from '@/stores/editing/edit'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { choose, type Choice } from './choices'
import { endName, typeName } from './wording'

/** The nodes that a link from `end` would close a loop with. */
function wouldLoop({ node: start, isInput }: LinkEnd): Set<LGraphNode> {
  const reached = new Set([start])
  for (const node of reached) {
    const next = isInput
      ? node.outputs.flatMap((_, index) => node.getOutputNodes(index))
      : node.inputs.flatMap((_, index) => node.getInputNode(index) ?? [])
    for (const other of next) reached.add(other)
  }
  return reached
}

function endsOf(node: LGraphNode, isInput: boolean): LinkEnd[] {
  const ends = (isInput ? node.inputs : node.outputs).map((_, index) => endAt(node, isInput, index))
  return node instanceof BoundaryNode ? [...ends, openEndOf(node)] : ends
}

/** The slots that fit: free ones before taken ones, and then the nearest first. */
function partnersOf(end: LinkEnd): Choice<LinkEnd>[] {
  const [closed, here] = [wouldLoop(end), positionOf(end)]
  return (end.node.graph?.allNodes ?? [])
    .filter((node) => !closed.has(node))
    .flatMap((node) => endsOf(node, !end.isInput))
    .filter((other) => canJoin(end, other))
    .map((other) => ({
      other,
      isTaken: other.slot.link != null,
      away: distance(here, other.node.pos),
    }))
    .sort((a, b) => Number(a.isTaken) - Number(b.isTaken) || a.away - b.away)
    .map(({ other, isTaken }) => ({
      value: other,
      label: endName(other),
      detail: isTaken ? t('outline.taken', { type: typeName(other) }) : typeName(other),
    }))
}

/** Asks what to link `end` to. Resolves to a message if the link is refused. */
export async function connect(end: LinkEnd): Promise<string | undefined> {
  const { canvas } = useEditor()
  const newNode = { value: undefined, label: t('outline.newNode') }
  const title = t('outline.connectTitle', { end: endName(end) })
  const choice = await choose<LinkEnd | undefined>(title, [...partnersOf(end), newNode])
  const other = choice?.value
  if (choice === newNode) canvas.host.addNode(undefined, end)
  if (!other || edit(() => join(end, other))) return undefined
  return t('outline.refused', { end: endName(other) })
}
