import { afterEach, describe, expect, it, vi } from 'vitest'
import { LGraph, LGraphGroup, LGraphNode, LiteGraph, NodeMode } from '.'
import { addReroute, connectAround } from './edits'

class Constant extends LGraphNode {
  constructor() {
    super()
    this.addOutput('value', 'number')
    this.addProperty('value', 1)
  }
  onExecute() {
    this.setOutputData(0, this.properties.value)
  }
}

/** Extends nothing, as some packs' classes do. */
class Sum {
  constructor() {
    this.addInput('a', 'number')
    this.addInput('b', 'number')
    this.addOutput('sum', 'number')
  }
  onExecute() {
    this.setOutputData(0, (this.getInputData(0) ?? 0) + (this.getInputData(1) ?? 0))
  }
}

function Watch() {
  this.addInput('value', '*')
  this.addInput('text', 'string')
  this.seen = []
}
Watch.prototype.onExecute = function () {
  this.seen.push(this.getInputData(0))
}

LiteGraph.registerNodeType('math/constant', Constant)
LiteGraph.registerNodeType('math/sum', Sum)
LiteGraph.registerNodeType('watch', Watch)

/** 2 + 5, added to the graph last step first. */
function adding() {
  const graph = new LGraph()
  const [watch, sum, two, five] = ['watch', 'math/sum', 'math/constant', 'math/constant'].map(
    (type) => graph.add(LiteGraph.createNode(type)),
  )
  two.setProperty('value', 2)
  five.setProperty('value', 5)
  two.connect(0, sum, 'a')
  five.connect('value', sum.id, 1)
  sum.connect(0, watch, 0)
  return { graph, watch, sum, two, five }
}

afterEach(() => vi.useRealTimers())

describe('running a graph', () => {
  it('runs each node after those that feed it', () => {
    const { graph, watch } = adding()
    graph.runStep(2)
    expect(watch.seen).toEqual([7, 7])
  })

  it('skips muted nodes', () => {
    const { graph, watch, five } = adding()
    five.changeMode(NodeMode.Muted)
    graph.runStep()
    expect(watch.seen).toEqual([2])
  })

  it('steps from start until stop', () => {
    vi.useFakeTimers()
    const { graph, watch } = adding()
    graph.start(10)
    vi.advanceTimersByTime(35)
    graph.stop()
    vi.advanceTimersByTime(100)
    expect(watch.seen).toEqual([7, 7, 7])
  })

  it('gets through a cycle', () => {
    const { graph, sum } = adding()
    const other = graph.add(LiteGraph.createNode('math/sum'))
    sum.connect(0, other, 0)
    other.connect(0, sum, 0)
    expect(graph.computeExecutionOrder()).toHaveLength(5)
  })

  it('computes the same after saving and reopening', () => {
    const saved = JSON.parse(JSON.stringify(adding().graph.serialize()))
    const reopened = new LGraph(saved)
    reopened.runStep()
    expect(reopened.findNodesByType('watch')[0].seen).toEqual([7])
    expect(reopened.serialize()).toMatchObject(saved)
  })
})

describe('node classes', () => {
  it('takes the category from the type, and gives foreign classes fields of their own', () => {
    const [a, b] = [LiteGraph.createNode('math/sum'), LiteGraph.createNode('math/sum')]
    expect(LiteGraph.getNodeTypesInCategory('math')).toEqual([Constant, Sum])
    expect(a).toBeInstanceOf(LGraphNode)
    expect(a.title).toBe('Sum')
    expect(a.inputs).toHaveLength(2)
    expect(a.flags).not.toBe(b.flags)
  })

  it('makes nothing of an unknown type', () => {
    expect(LiteGraph.createNode('constructor')).toBeNull()
  })
})

describe('links', () => {
  it.each([
    ['IMAGE', 'image', true],
    ['IMAGE', 'MASK', false],
    ['IMAGE,MASK', 'MASK', true],
    ['*', 'MODEL', true],
    [['euler'], 'COMBO', true],
  ])('%j to %j is %s', (a, b, allowed) => {
    expect(LiteGraph.isValidConnection(a, b)).toBe(allowed)
  })

  it('keeps the old link when the new one is refused', () => {
    const { graph, sum, two, five, watch } = adding()
    sum.onConnectInput = () => false
    expect(five.connect(0, sum, 'a')).toBeNull()
    expect(five.connect(0, watch, 'text')).toBeNull()
    expect(sum.getInputNode(0)).toBe(two)
    expect(graph.links.size).toBe(3)
  })

  it('replaces the link of a taken input', () => {
    const { graph, sum, two, five } = adding()
    five.connect(0, sum, 'a')
    expect(two.outputs[0].links).toEqual([])
    expect(sum.getInputNode(0)).toBe(five)
    expect(graph.links.size).toBe(3)
  })

  it('follows its slot when an earlier one is removed', () => {
    const { sum, five } = adding()
    sum.removeInput(0)
    expect(sum.getInputLink(0)).toMatchObject({ origin_id: five.id, target_slot: 0 })
  })

  it('goes with its node, and takes along the reroute points that it alone used', () => {
    const { graph, sum, watch } = adding()
    addReroute(graph, watch.getInputLink(0), [5, 5])
    graph.remove(sum)
    expect([graph.links.size, graph.reroutes.size, watch.inputs[0].link]).toEqual([0, 0, null])
  })

  it('can be joined round a node', () => {
    const { sum, two, watch } = adding()
    connectAround(sum)
    expect(watch.getInputNode(0)).toBe(two)
  })

  it('are in a table that is both a Map and an object', () => {
    const { links } = adding().graph
    expect(links[2]).toBe(links.get(2))
    expect(Object.keys(links)).toEqual(['1', '2', '3'])
    links[9] = links[1]
    delete links[1]
    expect([...links.keys()]).toEqual([2, 3, 9])
    expect([9 in links, 1 in links]).toEqual([true, false])
  })
})

it('does not save the height that a node takes on to fit its widgets', () => {
  const { sum } = adding()
  const { size } = sum.serialize()
  const widget = sum.addCustomWidget({ name: 'tall', type: 'custom', computeSize: () => [0, 300] })
  sum.arrange()
  expect(sum.size[1]).toBeGreaterThan(300)
  expect(sum.serialize().size).toEqual(size)
  sum.removeWidget(widget)
  sum.arrange()
  expect(sum.size).toEqual(size)
})

it('moves a group with what lies in it', () => {
  const { graph, sum, two } = adding()
  sum.pos = [1000, 1000]
  const group = graph.add(Object.assign(new LGraphGroup(), { pos: [-50, -50], size: [400, 300] }))
  group.recomputeInsideNodes()
  group.move(5, 7)
  expect([two.pos, sum.pos]).toEqual([
    [15, 17],
    [1000, 1000],
  ])
})

it('gives slots, levels and what it was told of a property to those who ask', () => {
  const { graph, sum, two } = adding()
  expect(sum.findInputSlot('b', true)).toBe(sum.inputs[1])
  expect(sum.findOutputSlotByType('number', true)).toBe(sum.outputs[0])
  expect(sum.findInputSlot('c', true)).toBe(-1)

  graph.computeExecutionOrder(false, true)
  expect([two._level, sum._level]).toEqual([1, 2])

  sum.addProperty('digits', 2, 'number', { max: 9 })
  expect(sum.properties_info).toEqual([
    { name: 'digits', type: 'number', default_value: 2, max: 9 },
  ])
  expect(two.properties_info.map(({ name }) => name)).toEqual(['value'])
})
