/** Puts into words how a graph has changed, whatever changed it: a key, undo or an extension. */
import type { LinkEnd } from '@/canvas/host'
import { endOfLink } from '@/canvas/linkEnds'
import type { LGraph, LGraphNode } from '@/graph'
import { shownWidgets } from '@/graph/node/layout'
import { widgetLabel } from '@/graph/widgets/Widget'
import { t } from '@/stores/text/i18n'
import { endName, modeName, nodeName, valueText } from './wording'

interface NodeFacts {
  title: string
  mode: number
  pinned: boolean
  values: Map<object, unknown>
}

export interface Facts {
  graph: LGraph
  nodes: Map<LGraphNode, NodeFacts>
  links: Map<number, LinkEnd[]>
}

/** More changes than this are counted and not read out. */
const MAX_TOLD = 4

export function factsOf(graph: LGraph): Facts {
  const facts: Facts = { graph, nodes: new Map(), links: new Map() }
  for (const node of graph.allNodes) {
    const { title, mode, pinned, widgets } = node
    const values = new Map(widgets?.map((widget) => [widget, widget.value]))
    facts.nodes.set(node, { title, mode, pinned, values })
  }
  for (const link of graph._links.values()) {
    const ends = [false, true].flatMap((isInput) => endOfLink(graph, link, isInput) ?? [])
    if (ends.length === 2 && ends.every(({ slot }) => slot)) facts.links.set(link.id, ends)
  }
  return facts
}

const onlyIn = <Key, Value>(a: Map<Key, Value>, b: Map<Key, Value>): [Key, Value][] =>
  [...a].filter(([key]) => !b.has(key))

function editsOf(node: LGraphNode, was: NodeFacts): string[] {
  const state = (state: string): string => t('outline.isNow', { node: nodeName(node), state })
  const edits = shownWidgets(node)
    .filter((widget) => was.values.has(widget) && typeof widget.value !== 'object')
    .filter((widget) => !Object.is(was.values.get(widget), widget.value))
    .map((widget) =>
      t('outline.set', {
        name: widgetLabel(widget),
        node: nodeName(node),
        value: valueText(widget),
      }),
    )
  if (was.title !== node.title) edits.push(t('outline.renamed', { node: nodeName(node) }))
  if (was.mode !== node.mode) edits.push(state(modeName(node) ?? t('outline.active')))
  if (was.pinned !== node.pinned)
    edits.push(state(node.pinned ? t('outline.pinned') : t('outline.unpinned')))
  return edits
}

export function describeChanges(before: Facts, after: Facts): string {
  const [added, deleted] = [onlyIn(after.nodes, before.nodes), onlyIn(before.nodes, after.nodes)]
  const linked = onlyIn(after.links, before.links)
  // That a deleted node's links are gone goes without saying.
  const unlinked = onlyIn(before.links, after.links).filter(([, ends]) =>
    ends.every(({ node }) => after.nodes.has(node)),
  )
  const edits = [...before.nodes].flatMap(([node, was]) =>
    after.nodes.has(node) ? editsOf(node, was) : [],
  )
  const pair = ([from, to]: LinkEnd[]) => ({ from: endName(from), to: endName(to) })
  const tell = <Item>(items: Item[], each: (item: Item) => string, countKey: string): string[] =>
    items.length > MAX_TOLD ? [t(countKey, { count: items.length })] : items.map(each)
  return [
    tell(
      deleted,
      ([node]) => t('outline.deleted', { node: nodeName(node) }),
      'outline.deletedMany',
    ),
    tell(added, ([node]) => t('outline.added', { node: nodeName(node) }), 'outline.addedMany'),
    tell(unlinked, ([, ends]) => t('outline.unlinked', pair(ends)), 'outline.unlinkedMany'),
    tell(linked, ([, ends]) => t('outline.linked', pair(ends)), 'outline.linkedMany'),
    tell(edits, String, 'outline.editedMany'),
  ]
    .flat()
    .join(' ')
}
