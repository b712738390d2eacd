import { describe, expect, it } from 'vitest'
import { evaluate } from '@/features/badges/evaluate'
import { priceInputs, priceLabel, priceRuleOf } from '@/features/badges/priceRule'
import { LGraph, LiteGraph } from '@/graph'
import { comboValues, setWidgetValue } from '@/graph/widgets/Widget'
import { registerNodeDefs } from '@/nodes'
import { hasShared, readShared } from './shared'

const definitions = hasShared
  ? JSON.parse(readShared('backend', 'responses', 'object_info.json'))
  : {}
registerNodeDefs(definitions)
const paidTypes = Object.keys(definitions).filter((type) => definitions[type].price_badge)

const create = (type) => new LGraph().add(LiteGraph.createNode(type))
const widgetOf = (node, name) => node.widgets?.find((widget) => widget.name === name)

async function labelOf(node) {
  const rule = priceRuleOf(node)
  return priceLabel(await evaluate(rule.expr, priceInputs(node, rule)))
}

describe.skipIf(!hasShared)('price badges', () => {
  it('gives every paid node a price, as it is made and with each choice that matters', async () => {
    const priceless = []
    for (const type of paidTypes) {
      if (!(await labelOf(create(type)))) priceless.push(type)
      for (const { name } of priceRuleOf(create(type)).widgets) {
        const node = create(type)
        const widget = widgetOf(node, name)
        for (const value of widget?.type === 'combo' ? comboValues(widget, node) : []) {
          setWidgetValue(node, widget, value)
          if (!(await labelOf(node))) priceless.push(`${type} with ${name} = ${value}`)
        }
      }
    }
    expect(paidTypes.length).toBeGreaterThan(200)
    expect(priceless).toEqual([])
  })

  it('follows values and links', async () => {
    const node = create('Flux2ProImageNode')
    expect(await labelOf(node)).toBe('$0.03/Run')
    widgetOf(node, 'width').value = widgetOf(node, 'height').value = 2048
    expect(await labelOf(node)).toBe('$0.075/Run')
    node.graph.add(LiteGraph.createNode('EmptyImage')).connect(0, node, 'images')
    expect(await labelOf(node)).toBe('~$0.09–$0.195/Run')
  })
})
