import { widgetBox, type Hit } from '@/canvas/hitTest'
import { kindOf } from '@/canvas/widgets'
import { LiteGraph, type LGraphNode, type Widget } from '@/graph'
import { widgetOfInput } from '@/graph/node/layout'
import { textWidth } from '@/graph/node/textWidth'
import { slotLabel, typeNames } from '@/graph/slots'
import { widgetLabel } from '@/graph/widgets/Widget'
import { nodeDefOf } from '@/nodes'
import { autogrowModel } from '@/nodes/dynamic/autogrow'
import { declaredInputs } from '@/nodes/inputSpecs'

export interface Tip {
  heading: string
  /** A slot's type, or a widget's whole value. */
  fact?: string
  text?: string
}

/** The room that a widget's arrows and padding take from its label and value. */
const WIDGET_TRIM = 50
const MAX_VALUE_LENGTH = 600

function describeNode(node: LGraphNode): Tip | undefined {
  const text = nodeDefOf(node)?.description
  const isRenamed = node.getTitle() !== node.defaultTitle && !node.isSubgraphNode()
  return text || isRenamed ? { heading: node.defaultTitle, text } : undefined
}

function inputTooltip(node: LGraphNode, index: number): string | undefined {
  const input = node.inputs[index]
  const declared =
    declaredInputs(nodeDefOf(node)?.input).find(({ name }) => name === input.name) ??
    autogrowModel(node, input.name)
  return widgetOfInput(node, input)?.tooltip ?? declared?.options.tooltip
}

function describeSlot(node: LGraphNode, isInput: boolean, index: number): Tip | undefined {
  const slot = (isInput ? node.inputs : node.outputs).at(index)
  if (!slot) return undefined
  const text = isInput ? inputTooltip(node, index) : nodeDefOf(node)?.output_tooltips?.[index]
  const heading = slotLabel(slot)
  const type = typeNames(slot.type).join(', ')
  return { heading, fact: type === heading ? undefined : type, text: text ?? undefined }
}

/** The value, where the widget may show less of it: it is cut off, or is a file's name. */
function hiddenValue(node: LGraphNode, widget: Widget): string | undefined {
  const { value } = widget
  if (kindOf(widget).element || widget.type === 'button') return undefined
  if (typeof value !== 'string' && typeof value !== 'number') return undefined
  const width = textWidth(widgetLabel(widget) + value, LiteGraph.NODE_SUBTEXT_SIZE)
  const isCut = width > widgetBox(node, widget)[2] - WIDGET_TRIM
  if (!isCut && !/\.[a-z]\w*$/i.test(String(value))) return undefined
  const text = String(value)
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text
}

function describeWidget(node: LGraphNode, widget: Widget): Tip | undefined {
  const [fact, text] = [hiddenValue(node, widget), widget.tooltip]
  return fact || text ? { heading: widgetLabel(widget), fact, text } : undefined
}

/** Stands for what a tooltip would be about, so that moving within it changes nothing. */
export function subjectOf(hit: Hit): object | undefined {
  if (hit.kind === 'widget') return hit.widget
  if (hit.kind === 'slot') return (hit.isInput ? hit.node.inputs : hit.node.outputs)[hit.index]
  return hit.kind === 'node' && hit.part === 'title' ? hit.node : undefined
}

export function describe(hit: Hit): Tip | undefined {
  if (hit.kind === 'widget') return describeWidget(hit.node, hit.widget)
  if (hit.kind === 'slot') return describeSlot(hit.node, hit.isInput, hit.index)
  return hit.kind === 'node' ? describeNode(hit.node) : undefined
}
