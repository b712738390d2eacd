import english from '@locales/en/diff.json'
import { NodeMode } from '@/graph'
import { messages } from '@/base/messages'
import type { ExecutionId } from '../prompt'
import type { NodeOutline, Outline } from './outline'

export { outlineOf, type NodeOutline, type Outline } from './outline'

const say = messages('diff', english)

/** One thing that differs on a node. A side that lacks it has no text. */
export interface Difference {
  kind: 'value' | 'link' | 'title' | 'mode'
  /** The widget or input. */
  name: string
  from?: string
  to?: string
}

export interface NodeChange {
  kind: 'added' | 'removed' | 'changed'
  id: ExecutionId
  /** The node in words, such as `KSampler (node 3)`. */
  node: string
  /** For a node that was added or removed, its links. */
  differences: Difference[]
}

export interface WorkflowDiff {
  changes: NodeChange[]
  /** How many nodes have another place or size. */
  moved: number
}

function modeName(mode: number): string {
  if (mode === NodeMode.Muted) return say('muted')
  return mode === NodeMode.Bypassed ? say('bypassed') : say('active')
}

const namesIn = (...maps: (Map<string, unknown> | undefined)[]): string[] => [
  ...new Set(maps.flatMap((map) => [...(map?.keys() ?? [])])),
]

function linkDifferences(before?: NodeOutline, after?: NodeOutline): Difference[] {
  return namesIn(after?.feeds, before?.feeds).flatMap((name) => {
    const [from, to] = [before?.feeds.get(name), after?.feeds.get(name)]
    const isSame = from?.source === to?.source && from?.output === to?.output
    return isSame ? [] : { kind: 'link', name, from: from?.label, to: to?.label }
  })
}

function differences(before: NodeOutline, after: NodeOutline): Difference[] {
  const candidates: Difference[] = [
    { kind: 'title', name: say('title'), from: before.title, to: after.title },
    { kind: 'mode', name: say('mode'), from: modeName(before.mode), to: modeName(after.mode) },
    ...namesIn(after.values, before.values).map((name): Difference => ({
      kind: 'value',
      name,
      from: before.values.get(name),
      to: after.values.get(name),
    })),
  ]
  return [...candidates.filter(({ from, to }) => from !== to), ...linkDifferences(before, after)]
}

/** Nodes are matched by id and type. */
export function diffOutlines(before: Outline, after: Outline): WorkflowDiff {
  const diff: WorkflowDiff = { changes: [], moved: 0 }
  for (const id of namesIn(before, after)) {
    const [from, to] = [before.get(id), after.get(id)]
    if (from && to && from.kind === to.kind) {
      const found = differences(from, to)
      if (found.length)
        diff.changes.push({ kind: 'changed', id, node: to.name, differences: found })
      if (from.box.join() !== to.box.join()) diff.moved++
      continue
    }
    if (from)
      diff.changes.push({
        kind: 'removed',
        id,
        node: from.name,
        differences: linkDifferences(from),
      })
    if (to)
      diff.changes.push({
        kind: 'added',
        id,
        node: to.name,
        differences: linkDifferences(undefined, to),
      })
  }
  return diff
}

export function describeDifference({ kind, name, from, to }: Difference): string {
  const absent = kind === 'link' ? say('unconnected') : say('absent')
  return say('fromTo', { name, from: from ?? absent, to: to ?? absent })
}

const SIGNS = { added: '+', removed: '-', changed: '~' }

/** The diff as text, a line for each node and each difference. */
export function describeDiff({ changes, moved }: WorkflowDiff): string[] {
  const lines = changes.flatMap(({ kind, node, differences }) => [
    `${SIGNS[kind]} ${node}`,
    ...differences.map((each) => `    ${describeDifference(each)}`),
  ])
  return moved ? [...lines, say('moved', { moved })] : lines
}
