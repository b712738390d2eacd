import type { LGraphNode } from '@/graph'
import { inputOfWidget } from '@/graph/node/layout'
import { widgetLabel } from '@/graph/widgets/Widget'
import { t } from '@/stores/text/i18n'
import type { AppInput } from './appData'

/** Names that say what kind of thing a value is, and nothing of what it is for. */
const VAGUE_NAME = /^(value|text|string|image|file|video|audio)(_\d+)?$/

/** As in the official editor, a label is the name of the widget's slot. Not all widgets have one. */
function chosenLabel({ node, widget, entry }: AppInput): string | undefined {
  const label = inputOfWidget(node, widget)?.label ?? entry[2]?.label
  return typeof label === 'string' && label && label !== widget.name ? label : undefined
}

function readable(name: string): string {
  const words = name.replace(/^\w+\.(?=\w+$)/, '').replaceAll('_', ' ')
  return words.charAt(0).toUpperCase() + words.slice(1)
}

/** For a text encoder: which side of a sampler it ends up on. */
function promptLabel(node: LGraphNode): string | undefined {
  if (node.outputs[0]?.type !== 'CONDITIONING') return undefined
  const fed = (node.outputs[0].links ?? []).map((id) => {
    const link = node.graph?.getLink(id)
    return link && node.graph?.getNodeById(link.target_id)?.inputs[link.target_slot]?.name
  })
  const isNegative = fed.includes('negative') && !fed.includes('positive')
  return isNegative ? t('appMode.negativePrompt') : t('appMode.prompt')
}

function defaultLabel({ node, widget }: AppInput): string {
  const own = readable(widgetLabel(widget))
  if (!VAGUE_NAME.test(widget.name) && node.type !== 'PrimitiveNode') return own
  if (node.isSubgraphNode()) {
    const inner = node.originsOf(widget).at(-1)?.node
    return (inner && promptLabel(inner)) ?? own
  }
  return promptLabel(node) ?? (node.title === node.defaultTitle ? own : node.getTitle())
}

export function labelOf(input: AppInput): string {
  const chosen = chosenLabel(input)
  if (!chosen) return defaultLabel(input)
  return /^[a-z\d]+(_[a-z\d]+)*$/.test(chosen) ? readable(chosen) : chosen
}

/** The labels of a form. Those that would be alike also say which node they belong to. */
export function distinctLabels(inputs: AppInput[]): string[] {
  const labels = inputs.map(labelOf)
  return labels.map((label, index) => {
    const alike = inputs.filter((_, other) => labels[other] === label)
    if (alike.length === 1) return label
    const title = inputs[index].node.getTitle()
    const isTelling = alike.filter(({ node }) => node.getTitle() === title).length === 1
    return isTelling ? `${label} (${title})` : `${label} ${alike.indexOf(inputs[index]) + 1}`
  })
}
