import { beforeEach, describe, expect, it } from 'vitest'
import { LGraph } from '@/graph'
import { comboValues, setWidgetValue } from '@/graph/widgets/Widget'
import { inputsOf, open, reopen } from '@/workflow/testing/workflows'
import { add, registerTestNodes, valuesOf, widgetOf } from '../testing/definitions'

let graph
beforeEach(() => {
  registerTestNodes()
  graph = new LGraph()
})

const names = (items) => items.map(({ name }) => name)

describe('autogrow', () => {
  it('keeps one free input up to its maximum, and links keep their names', async () => {
    const [picture, batch] = [add(graph, 'Picture'), add(graph, 'Batch')]
    expect(names(batch.inputs)).toEqual(['images.image0'])
    for (const slot of [0, 1, 2]) picture.connect(0, batch, slot)
    expect(batch.inputs).toHaveLength(3)

    batch.disconnectInput(1)
    expect((await inputsOf(reopen(graph)))[2]).toEqual({
      'images.image0': ['1', 0],
      'images.image2': ['1', 0],
    })
    batch.disconnectInput(2)
    expect(names(batch.inputs)).toEqual(['images.image0', 'images.image1'])
  })
})

describe('a dynamic combo', () => {
  it('shows the widgets of its choice right after itself, at any depth', () => {
    const node = add(graph, 'Resize', { 'mode.fit': 'pad' })
    expect(names(node.widgets)).toEqual([
      'mode',
      'mode.width',
      'mode.fit',
      'mode.fit.colour',
      'smooth',
    ])
    node.widgets[0].value = 'scale'
    expect(valuesOf(node)).toEqual({ mode: 'scale', 'mode.factor': 2, smooth: true })
    expect(names(node.inputs).sort()).toEqual(['mode', 'mode.factor', 'smooth'])
  })

  it('reads a plain list of values', () => {
    const widgets_values = ['size', 100, 'pad', '#ff0000', false]
    const { graph, notes } = open({ nodes: [{ id: 1, type: 'Resize', widgets_values }] })
    expect(Object.values(valuesOf(graph.nodes[0]))).toEqual(widgets_values)
    expect(notes).toEqual([])
  })

  it('keeps the values and links that the next choice has too, and removes the other links', async () => {
    const node = add(graph, 'Resize', { mode: 'match', 'mode.width': 300 })
    add(graph, 'Picture').connect(0, node, 'mode.like')
    add(graph, 'Count').connect(0, node, 'mode.width')
    node.widgets[0].value = 'size'
    expect(widgetOf(node, 'mode.width').value).toBe(300)
    expect((await inputsOf(graph))[1]).toEqual({
      mode: 'size',
      'mode.width': ['3', 0],
      'mode.fit': 'crop',
      smooth: true,
    })
    expect(graph.links.size).toBe(1)
  })

  it('goes back to a saved choice, with its links, when the live node is configured', () => {
    const node = add(graph, 'Resize', { mode: 'match' })
    const link = add(graph, 'Picture').connect(0, node, 'mode.like')
    const [before, combo] = [node.serialize(), node.widgets[0]]
    combo.value = 'scale'
    graph.links.set(link.id, link)
    node.configure(before)
    expect(node.serialize()).toEqual(before)
    expect(node.widgets[0]).toBe(combo)
    expect(node.inputs[graph.getLink(link.id).target_slot].name).toBe('mode.like')
  })
})

describe('matched types', () => {
  it('narrow to what is linked, downstream too, and widen again', () => {
    const [first, second] = [add(graph, 'Switch'), add(graph, 'Switch')]
    first.connect(0, second, 'a')
    add(graph, 'Picture').connect(0, first, 'a')
    expect(second.outputs[0].type).toBe('IMAGE')
    expect(add(graph, 'Loader').connect(0, first, 'b')).toBeNull()

    const reopened = reopen(graph)
    reopened.nodes[0].disconnectInput('a')
    expect(reopened.nodes[1].outputs[0].type).toBe('IMAGE,MODEL')
  })
})

describe('CustomCombo', () => {
  it('offers what the user writes, and sends the choice with its index', async () => {
    const node = add(graph, 'CustomCombo')
    setWidgetValue(node, widgetOf(node, 'option1'), 'red')
    setWidgetValue(node, widgetOf(node, 'option2'), 'green')
    setWidgetValue(node, node.widgets[0], 'green')
    setWidgetValue(node, widgetOf(node, 'option2'), 'lime')

    const reopened = reopen(graph)
    expect(comboValues(reopened.nodes[0].widgets[0])).toEqual(['red', 'lime'])
    expect((await inputsOf(reopened))[1]).toEqual({
      choice: 'lime',
      index: 1,
      option1: 'red',
      option2: 'lime',
      option3: '',
    })
  })
})
