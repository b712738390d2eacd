import fc from 'fast-check'
import { beforeEach, expect, it, vi } from 'vitest'
import { parseJson, stringifyJson } from '@/base/exactJson'
import { LiteGraph } from '@/graph'
import { restoreSnapshot } from '@/graph/history/restore'
import { takeSnapshot } from '@/graph/history/snapshot'
import { addressOf, nodeAt } from '@/graph/NodeAddress'
import { setWidgetValue } from '@/graph/widgets/Widget'
import { registerTestNodes } from '@/nodes/testing/definitions'
import { edits, graphAfter, startingGraph, applyEdit } from '../testing/randomGraphs'
import { inputsOf, open, reopen, saved } from '../testing/workflows'
import { editSaved } from './editSaved'

beforeEach(registerTestNodes)

const textOf = (graph) => stringifyJson(graph.serialize())

it('gives the workflow that the same edit of the live graph gives', async () => {
  const property = fc.asyncProperty(edits, fc.nat(), async (steps, choice) => {
    const live = reopen(graphAfter(steps))
    const places = [live, ...live.subgraphs.values()]
      .flatMap(({ nodes }) => nodes)
      .flatMap((node) => (node.widgets ?? []).map((widget) => ({ node, widget })))
      .filter(({ widget }) => widget.type === 'number')
    fc.pre(places.length > 0)
    const { node, widget } = places[choice % places.length]
    const address = addressOf(node)
    const { workflow } = editSaved(textOf(live), [address], (root) => {
      const found = nodeAt(root, address)
      setWidgetValue(found, found.widgets[node.widgets.indexOf(widget)], 7)
    })
    setWidgetValue(node, widget, 7)
    const edited = open(parseJson(stringifyJson(workflow))).graph
    expect(saved(edited)).toEqual(saved(reopen(live)))
    expect(await inputsOf(edited).catch(String)).toEqual(await inputsOf(reopen(live)).catch(String))
  })
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 20) })
})

it('makes no node that the edit does not need, and finds no change in none', () => {
  const text = textOf(reopen(startingGraph()))
  const creating = vi.spyOn(LiteGraph, 'createNode')
  const { workflow, before, after } = editSaved(text, [], () => {})
  expect(creating).not.toHaveBeenCalled()
  creating.mockRestore()
  expect(after).toBe(before)
  expect(workflow).toEqual(parseJson(text))
})

it('restores another version of the workflow', async () => {
  const property = fc.asyncProperty(edits, edits, async (first, later) => {
    const live = reopen(graphAfter(first))
    const version = reopen(live)
    for (const step of later) applyEdit(live, step)
    const { workflow } = editSaved(textOf(live), [], (root) =>
      restoreSnapshot(root, takeSnapshot(root), takeSnapshot(version)),
    )
    const restored = open(parseJson(stringifyJson(workflow))).graph
    expect(await inputsOf(restored).catch(String)).toEqual(await inputsOf(version).catch(String))
  })
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 20) })
})
