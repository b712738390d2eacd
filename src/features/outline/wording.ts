/** What the outline shows and says of each thing. */
import type { LinkEnd } from '@/canvas/host'
import { optionLabel } from '@/canvas/widgets/comboOptions'
import { NodeMode, type LGraphNode, type Widget } from '@/graph'
import { Shape } from '@/graph/constants'
import { centreOf } from '@/graph/geometry'
import { slotLabel, typeNames } from '@/graph/slots'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { formatNumber } from '@/graph/widgets/numbers'
import { widgetLabel } from '@/graph/widgets/Widget'
import { nodeDefOf } from '@/nodes'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/i18n'
import { farEndOf, type Row } from './rows'

export interface Wording {
  name: string
  /** Shown beside the name. */
  detail: string
  /** All of it, as a screen reader says it. */
  spoken: string
}

const MAX_VALUE_LENGTH = 600

const listed = (...parts: unknown[]): string => parts.filter(Boolean).join(', ')

export const typeName = ({ slot }: LinkEnd): string =>
  typeNames(slot.type).join(', ').replace('*', t('outline.anyType'))

export const nodeName = (node: LGraphNode): string =>
  node instanceof BoundaryNode
    ? node.getTitle()
    : t('outline.node', { title: node.getTitle(), id: node.id })

export const slotName = (end: LinkEnd): string => slotLabel(end.slot) || typeName(end)

export const endName = (end: LinkEnd): string =>
  t('outline.slotOf', { slot: slotName(end), node: nodeName(end.node) })

export const isNumeric = ({ type }: Widget): boolean => type === 'number' || type === 'slider'

export function valueText(widget: Widget): string {
  const { type, value, options } = widget
  if (type === 'button') return t('outline.button')
  if (type === 'toggle')
    return value ? (options?.on ?? t('outline.on')) : (options?.off ?? t('outline.off'))
  if (isNumeric(widget)) return formatNumber(widget)
  if (type === 'combo')
    return [value]
      .flat()
      .map((chosen) => optionLabel(widget, chosen))
      .join(', ')
  if (typeof value === 'object' || value === undefined) return ''
  return String(value).slice(0, MAX_VALUE_LENGTH) || t('outline.blank')
}

export function modeName({ mode }: Pick<LGraphNode, 'mode'>): string | undefined {
  if (mode === NodeMode.Muted) return t('outline.muted')
  return mode === NodeMode.Bypassed ? t('outline.bypassed') : undefined
}

const isNeeded = ({ node, slot }: Pick<LinkEnd, 'node' | 'slot'>): boolean =>
  !slot.widget && slot.shape !== Shape.Hollow && nodeDefOf(node) !== undefined

function ofNode(node: LGraphNode): Wording {
  const count = node.inputs.filter((slot) => slot.link == null && isNeeded({ node, slot })).length
  const group = node.graph?.getGroupOnPos(...centreOf(node.boundingRect))?.title
  const detail = listed(
    useEditor().canvas.statuses.get(node)?.state === 'failed' && t('outline.atFault'),
    node.has_errors && t('outline.unknownType'),
    count && t('outline.needsInputs', { count }),
    modeName(node),
    node.isSubgraphNode() && t('outline.subgraph'),
    node.pinned && t('outline.pinned'),
  )
  const kind = node.getTitle() !== node.defaultTitle && node.defaultTitle
  const name = nodeName(node)
  return {
    name,
    detail,
    spoken: listed(name, kind, detail, group && t('outline.inGroup', { group })),
  }
}

function stateOfSlot({ node }: Row, end: LinkEnd): string {
  if (!end.isInput)
    return t('outline.links', { count: node.outputs[end.index]?.links?.length ?? 0 })
  return isNeeded(end) ? t('outline.needsLink') : t('outline.noLink')
}

export function wordingOf(row: Row): Wording {
  const { node, end, widget, parent } = row
  if (!parent) return ofNode(node)
  const far = farEndOf(row)
  const source = far && end && t('outline.from', { end: endName(far) })
  if (widget) {
    const [name, detail] = [widgetLabel(widget), source || valueText(widget)]
    return { name, detail, spoken: listed(name, detail) }
  }
  if (!end) {
    const name = far ? t('outline.to', { end: endName(far) }) : ''
    return { name, detail: '', spoken: name }
  }
  const [name, detail] = [slotName(end), source || stateOfSlot(row, end)]
  const names = { name, type: typeName(end) }
  const role = end.isInput ? t('outline.input', names) : t('outline.output', names)
  return { name, detail, spoken: listed(role, detail) }
}
