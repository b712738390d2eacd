import type { LGraph, Widget } from '@/graph'
import { setNumber } from '@/graph/widgets/numbers'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { runningNodes } from '@/workflow/check/runningNodes'
import { valueIn, type Source } from '@/workflow/compile/SourceFinder'
import { SEED_INPUT, type Ingredient } from './recipe'

type Place = Pick<Ingredient, 'nodeId' | 'nodeType' | 'input'> & { holder: Widget }

/** The widget that the number comes from: the input's own, or the only one of the node that feeds it. */
function holderOf(source: Source): Widget | undefined {
  if ('holder' in source) return typeof source.holder.value === 'number' ? source.holder : undefined
  const numbers = source.node.widgets?.filter(({ value }) => typeof value === 'number') ?? []
  return numbers.length === 1 ? valueIn(source.scope, source.node, numbers[0]).holder : undefined
}

function seedPlaces(graph: LGraph): Place[] {
  return [...runningNodes(graph)].flatMap(({ id, node, feeds }) =>
    [...feeds].flatMap(([input, { source }]) => {
      const holder = SEED_INPUT.test(input) && holderOf(source)
      return holder ? { nodeId: id, nodeType: node.comfyClass ?? node.type, input, holder } : []
    }),
  )
}

/** Each seed goes back to its node. In another workflow, the seed nearest the output goes to all. */
function pairUp(places: Place[], seeds: Ingredient[]): [Widget, string][] {
  const same = places.flatMap(({ nodeId, nodeType, input, holder }): [Widget, string][] => {
    const seed = seeds.find(
      (each) => each.nodeId === nodeId && each.nodeType === nodeType && each.input === input,
    )
    return seed ? [[holder, seed.value]] : []
  })
  return same.length ? same : places.map(({ holder }) => [holder, seeds[0].value])
}

/** Sets seeds and stops them from changing. Returns the widgets that it set. */
export function applySeeds(graph: LGraph, seeds: Ingredient[]): Widget[] {
  const pairs = new Map(pairUp(seedPlaces(graph), seeds))
  for (const [holder, digits] of pairs) {
    const { node, linkedWidgets } = holder
    if (!node) continue
    setNumber(node, holder, BigInt(digits))
    const control = linkedWidgets?.find(({ isValueControl }) => isValueControl)
    if (control) setWidgetValue(node, control, 'fixed')
  }
  return [...pairs.keys()].filter(({ node }) => node)
}
