/** Combos whose values come from a route of the server. */
import type { LGraphNode, Widget } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { comboValues, setWidgetValue } from '@/graph/widgets/Widget'
import { nodeHost } from '../host'
import { say } from '../say'
import { addButton } from './basic'

type Remote = Record<string, unknown>

/** A workflow with many such combos asks each route once. */
const underWay = new Map<string, Promise<unknown>>()

const afterRun = new WeakMap<Widget, () => void>()

/** Fetches the list again, if the widget is such a combo. */
export const refreshAfterRun = (widget: Widget): void => afterRun.get(widget)?.()

function routeOf({ route, query_params: params }: Remote): string {
  const query = String(
    new URLSearchParams(isRecord(params) ? (params as Record<string, string>) : {}),
  )
  const path = String(route)
  return query ? `${path}${path.includes('?') ? '&' : '?'}${query}` : path
}

async function fetchValues(remote: Remote): Promise<unknown> {
  const route = routeOf(remote)
  if (!underWay.has(route)) {
    const request = nodeHost.fetchOptions(route).finally(() => underWay.delete(route))
    underWay.set(route, request)
  }
  const answer = await underWay.get(route)
  return isRecord(answer) ? answer[String(remote.response_key)] : answer
}

export function followRemoteOptions(node: LGraphNode, combo: Widget, remote: Remote): void {
  /** Says whether there is a new list. A failure leaves the old one, and the value. */
  async function load(): Promise<boolean> {
    try {
      const values = await fetchValues(remote)
      if (!Array.isArray(values) || !combo.options) return false
      combo.options.values = values
      combo.value ??= comboValues(combo)[0]
      node.setDirtyCanvas()
      return true
    } catch (error) {
      console.warn(`The values of ${node.type}.${combo.name} could not be fetched.`, error)
      return false
    }
  }

  async function refresh(): Promise<void> {
    const choice = remote.control_after_refresh
    if (!(await load()) || !choice) return
    const chosen = comboValues(combo).at(choice === 'last' ? -1 : 0)
    if (chosen !== undefined) setWidgetValue(node, combo, chosen)
  }

  void load()
  afterRun.set(combo, () => void load())
  if (!remote.refresh_button) return
  const name = 'Auto-refresh after generation'
  const choosesAgain = node.addWidget('toggle', name, false, null, { serialize: false })
  afterRun.set(combo, () => void (choosesAgain.value ? refresh() : load()))
  addButton(node, 'refresh', 'refresh', say('refresh'), () => void refresh())
}
