import type { LGraphNode } from '@/graph'
import { t } from '@/stores/text/i18n'
import { BoundedEvaluator } from './BoundedEvaluator'
import { priceInputs, priceLabel, priceRuleOf } from './priceRule'

interface Price {
  /** What it was last worked out from. */
  inputs?: string
  label?: string
  isPending?: boolean
}

/** The prices of the nodes that get painted. One is worked out again only when its inputs change. */
export class Prices {
  private readonly evaluator = new BoundedEvaluator()
  private readonly byNode = new WeakMap<LGraphNode, Price>()

  constructor(private readonly onChange: (node: LGraphNode) => void) {}

  labelOf(node: LGraphNode): string | undefined {
    const rule = priceRuleOf(node)
    if (!rule) return undefined
    const price = this.byNode.get(node) ?? {}
    this.byNode.set(node, price)
    const inputs = priceInputs(node, rule)
    const key = JSON.stringify(inputs)
    if (key !== price.inputs && !price.isPending) {
      Object.assign(price, { inputs: key, isPending: true })
      void this.evaluator.evaluate(rule.expr, inputs).then((result) => {
        Object.assign(price, { label: priceLabel(result) ?? t('badges.paid'), isPending: false })
        this.onChange(node)
      })
    }
    // A value that comes through a link is not known until the run.
    const isGuess = rule.widgets.some(({ name }) => node.isInputConnected(node.findInputSlot(name)))
    return isGuess ? price.label?.replace(/^\$/, '~$') : price.label
  }
}
