import type { LGraph, LGraphNode, SubgraphNode } from '@/graph'
import { copyValue, stringifyJson } from '@/base/exactJson'
import { widgetOfInput } from '@/graph/node/layout'
import { slotLabel } from '@/graph/slots'
import { isActive, Scope } from '../compile/Scope'
import { SourceFinder, yields } from '../compile/SourceFinder'

/** What a linked input gets: a value, an output as reached through subgraph nodes, or nothing. */
interface Feed {
  held?: { value?: unknown }
  path?: LGraphNode[]
  slot?: number
}

function feedOf(finder: SourceFinder, scope: Scope, node: LGraphNode, index: number): Feed {
  const source = finder.find(scope, node, index)
  if (source && 'slot' in source) {
    const hosts = source.scope.outwards().flatMap(({ host }) => host?.node ?? [])
    return { path: [...hosts.reverse(), source.node], slot: source.slot }
  }
  const widget = widgetOfInput(node, node.inputs[index])
  const holder = source && !(widget && yields(source)) ? source.holder : widget
  if (!holder) return {}
  const held = {}
  copyValue(holder, 'value', held)
  return { held }
}

/** What the inputs in and beside a subgraph node get, noted before it is unpacked. */
export class UnpackedFeeds {
  private readonly graph: LGraph
  private readonly noted: { node: LGraphNode; name: string; feed: Feed }[]

  constructor(private readonly instance: SubgraphNode) {
    this.graph = instance.graph!
    const [finder, outside] = [new SourceFinder(), new Scope(this.graph)]
    this.noted = [outside, outside.enter(instance)].flatMap((scope) =>
      (scope === outside ? this.graph.allNodes : scope.graph.nodes)
        .filter((node) => node !== instance)
        .flatMap((node) =>
          node.inputs.flatMap(({ link, name }, index) =>
            link == null ? [] : { node, name, feed: feedOf(finder, scope, node, index) },
          ),
        ),
    )
  }

  /** Puts values into the widgets that links no longer bring them to. Names an input that differs still. */
  restore(copyOf: (node: LGraphNode) => LGraphNode): { node: string; input: string } | undefined {
    const [finder, scope] = [new SourceFinder(), new Scope(this.graph)]
    const describe = ({ held, path, slot }: Feed): string =>
      stringifyJson([held, path?.map(({ id }) => id), slot])
    const moved = (feed: Feed): Feed => {
      const [first, second, ...rest] = feed.path ?? []
      return first === this.instance ? { ...feed, path: [copyOf(second), ...rest] } : feed
    }
    const inputs = this.noted.flatMap(({ node: former, name, feed }) => {
      const node = copyOf(former)
      const index = node.findInputSlot(name)
      return index < 0 ? [] : { node, index, feed }
    })
    for (const { node, index, feed } of inputs) {
      const widget = widgetOfInput(node, node.inputs[index])
      if (widget && feed.held) copyValue(feed.held, 'value', widget)
    }
    const changed = inputs.find(
      ({ node, index, feed }) =>
        isActive(node) &&
        (!node.isVirtualNode || node.isSubgraphNode()) &&
        describe(feedOf(finder, scope, node, index)) !== describe(moved(feed)),
    )
    return (
      changed && {
        node: changed.node.getTitle(),
        input: slotLabel(changed.node.inputs[changed.index]),
      }
    )
  }
}
