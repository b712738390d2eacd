/** `%date:yyyy-MM-dd%` and `%Node.widget%` in file names. */
import type { LGraph, LGraphNode } from '@/graph'
import { exactDigits } from '@/graph/exactJson'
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
  return format.replace(/yyyy|yy|([Mdhms])\1?/g, (token, letter?: string) =>
    letter
      ? String(parts[letter]).padStart(token.length, '0')
      : String(date.getFullYear()).slice(-token.length),
  )
}

function findNode(graph: LGraph, name: string): LGraphNode | undefined {
  const nodes = graphsInUse(graph.rootGraph).flatMap(({ nodes }) => nodes)
  return (
    nodes.find(({ properties }) => properties['Node name for S&R'] === name) ??
    nodes.find(({ title }) => title === name)
  )
}

/** What names no date and no widget stays as it is: the server has tokens of its own. */
export function applyTextReplacements(graph: LGraph, text: string, now = new Date()): string {
  return text.replace(/%([^%]+)%/g, (token, body: string) => {
    if (body.startsWith('date:')) return formatDate(body.slice('date:'.length), now)
    const [, nodeName, widgetName] = /^([^.]+)\.(.+)$/.exec(body) ?? []
    const node = nodeName === undefined ? undefined : findNode(graph, nodeName)
    const widget = node?.widgets?.find(({ name }) => name === widgetName)
    if (!widget) return token
    const value = exactDigits(widget, 'value') ?? String(widget.value ?? '')
    return value.replace(UNSAFE_IN_FILE_NAMES, '_')
  })
}
