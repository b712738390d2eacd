/** The `price_badge` of a paid node's definition: what its expression is given, and what it says. */
import type { LGraphNode } from '@/graph'
import { isRecord } from '@/base/exactJson'
import { nodeDefOf } from '@/nodes'
import { t } from '@/stores/text/i18n'

export interface PriceRule {
  expr: string
  widgets: { name: string; type: unknown }[]
  inputs: string[]
  inputGroups: string[]
}

const MAX_LABEL_LENGTH = 80
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

export function priceRuleOf(node: LGraphNode): PriceRule | undefined {
  const badge = nodeDefOf(node)?.price_badge
  if (!isRecord(badge) || badge.engine !== 'jsonata' || typeof badge.expr !== 'string')
    return undefined
  const needs = isRecord(badge.depends_on) ? badge.depends_on : {}
  return {
    expr: badge.expr,
    widgets: listOf(needs.widgets)
      .filter(isRecord)
      .map(({ name, type }) => ({ name: String(name), type })),
    inputs: listOf(needs.inputs).map(String),
    inputGroups: listOf(needs.input_groups).map(String),
  }
}

/** Expressions compare text in lower case. Their functions pass over a missing value, but fail on `null`. */
function asExpected(value: unknown, type: unknown): unknown {
  if (value == null) return undefined
  if (type === 'INT' || type === 'FLOAT') return Number(value)
  if (type === 'BOOLEAN') return String(value).toLowerCase() === 'true'
  const staysAsItIs = type === 'COMBO' && typeof value !== 'string'
  return staysAsItIs ? value : String(value).trim().toLowerCase()
}

/** All of the node that its price depends on. */
export function priceInputs(node: LGraphNode, rule: PriceRule): object {
  const linked = node.inputs.filter(({ link }) => link != null).map(({ name }) => name)
  const valueOf = (name: string): unknown =>
    node.widgets?.find((widget) => widget.name === name)?.value
  return {
    widgets: Object.fromEntries(
      rule.widgets.map(({ name, type }) => [name, asExpected(valueOf(name), type)]),
    ),
    inputs: Object.fromEntries(
      rule.inputs.map((name) => [name, { connected: linked.includes(name) }]),
    ),
    inputGroups: Object.fromEntries(
      rule.inputGroups.map((group) => [
        group,
        linked.filter((name) => name.startsWith(`${group}.`)).length,
      ]),
    ),
  }
}

const dollars = new Intl.NumberFormat('en-US', {
  style: 'currency',
  currency: 'USD',
  maximumFractionDigits: 4,
})

function amountsOf(result: Record<string, unknown>): unknown[] {
  if (result.type === 'range_usd') return [result.min_usd, result.max_usd]
  if (result.type === 'list_usd') return listOf(result.usd)
  return result.type === 'usd' ? [result.usd] : []
}

const textOr = (value: unknown, fallback: string): string =>
  typeof value === 'string' ? value : fallback

/** The label for what an expression gave, or nothing if that is no price. */
export function priceLabel(result: unknown): string | undefined {
  if (!isRecord(result)) return undefined
  if (result.type === 'text') return textOr(result.text, '').slice(0, MAX_LABEL_LENGTH) || undefined
  const amounts = amountsOf(result)
  if (!amounts.length || !amounts.every(Number.isFinite)) return undefined
  const format = isRecord(result.format) ? result.format : {}
  const separator = result.type === 'range_usd' ? '–' : textOr(format.separator, '/')
  const price = [...new Set(amounts.map((amount) => dollars.format(Number(amount))))].join(
    separator,
  )
  const unit = textOr(format.suffix, t('badges.perRun'))
  const label = `${format.approximate ? '~' : ''}${price}${unit} ${textOr(format.note, '')}`
  return label.trim().slice(0, MAX_LABEL_LENGTH)
}
