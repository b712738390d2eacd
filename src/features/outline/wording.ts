/** What the outline shows and says of each thing. */
import type { LinkEnd } from '@/canvas/host'
import { kindOf } from '@/canvas/widgets'
import { NodeMode, type LGraphNode, type Widget } from '@/graph'
import { Shape } from '@/graph/constants'
import { centreOf } from '@/base/geometry'
import { slotLabel, typeNames } from '@/graph/slots'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import { widgetLabel } from '@/graph/widgets/Widget'
import { nodeDefOf } from '@/nodes'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { farEndOf, type Row } from './rows'

export interface Wording {
  name: string
  /** Shown beside the name. */
  detail?: string
  /** What only a screen reader adds, because the canvas or a glyph shows it to the eye. */
  unseen?: string
}

const MAX_VALUE_LENGTH = 600

const listed = (...parts: unknown[]): string => parts.filter(Boolean).join(', ')

export const typeName = ({ slot }: LinkEnd): string =>
  typeNames(slot.type).join(', ').replace('*', t('outline.anyType'))

export const nodeName = (node: LGraphNode): string =>
  node instanceof BoundaryNode
    ? node.getTitle()
    : t('outline.node', { title: node.getTitle(), id: node.id })

const slotName = (end: LinkEnd): string => slotLabel(end.slot) || typeName(end)

export const endName = (end: LinkEnd): string =>
  t('outline.slotOf', { slot: slotName(end), node: nodeName(end.node) })

export function valueText(widget: Widget): string {
  const { field } = kindOf(widget)
  if (!field) return ''
  if (field.control === 'button') return t('outline.button')
  return field.text(widget).slice(0, MAX_VALUE_LENGTH) || t('outline.blank')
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
  return {
    name: nodeName(node),
    detail,
    unseen: listed(kind, group && t('outline.inGroup', { group })),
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
  const names = far && { node: nodeName(far.node), slot: slotName(far) }
  const source = names && t('outline.from', names)
  if (widget) return { name: widgetLabel(widget), detail: source || valueText(widget) }
  if (!end) return { name: names ? t('outline.to', names) : '' }
  const type = typeName(end)
  const unseen = end.isInput ? t('outline.input', { type }) : t('outline.output', { type })
  return { name: slotName(end), detail: source || stateOfSlot(row, end), unseen }
}
