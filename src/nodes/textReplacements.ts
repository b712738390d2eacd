/** `%date:yyyy-MM-dd%` and `%Node.widget%` in file names. */
import type { LGraph, LGraphNode, Widget } from '@/graph'
import { exactDigits } from '@/base/exactJson'
import { graphsInUse } from '@/graph/subgraph/traversal'

const UNSAFE_IN_FILE_NAMES = /[/\\?<>:*|"\p{Cc}]/gu

function formatDate(format: string, date: Date): string {
  const parts: Record<string, number> = {
    M: date.getMonth() + 1,
    d: date.getDate(),
    h: date.getHours(),
    m: date.getMinutes(),
    s: date.getSeconds(),
  }
  return format.replace(/y{2,4}|([Mdhms])\1?/g, (token, letter?: string) =>
    letter
      ? String(parts[letter]).padStart(token.length, '0')
      : String(date.getFullYear()).slice(-token.length),
  )
}

/** By their name for search and replace, or else by title. Of namesakes, the first counts. */
function nodesByName(graph: LGraph): Map<unknown, LGraphNode> {
  const nodes = graphsInUse(graph.rootGraph)
    .flatMap(({ nodes }) => nodes)
    .reverse()
  return new Map([
    ...nodes.map((node) => [node.title, node] as const),
    ...nodes.map((node) => [node.properties['Node name for S&R'], node] as const),
  ])
}

/** Either name may hold dots, as in `Wan 2.2.seed` and `SaveAudio.format.quality`. */
function widgetAt(path: string, nodes: Map<unknown, LGraphNode>): Widget | undefined {
  for (const { index } of path.matchAll(/\./g)) {
    const widgets = nodes.get(path.slice(0, index))?.widgets
    const widget = widgets?.find(({ name }) => name === path.slice(index + 1))
    if (widget) return widget
  }
  return undefined
}

/** For many texts of one prompt, which then share one moment and one search of the graph. */
export function textReplacer(graph: LGraph): (text: string) => string {
  const now = new Date()
  let nodes: Map<unknown, LGraphNode> | undefined
  return (text) =>
    text.replace(/%([^%]+)%/g, (token, body: string) => {
      if (body.startsWith('date:')) return formatDate(body.slice('date:'.length), now)
      const widget = body.includes('.') && widgetAt(body, (nodes ??= nodesByName(graph)))
      if (!widget) return token
      const value = exactDigits(widget, 'value') ?? String(widget.value ?? '')
      return value.replace(UNSAFE_IN_FILE_NAMES, '_')
    })
}

/** What names no date and no widget stays as it is: the server has tokens of its own. */
export function applyTextReplacements(graph: LGraph, text: string): string {
  return textReplacer(graph)(text)
}
