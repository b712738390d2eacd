import fc from 'fast-check'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { LGraph } from '@/graph'
import { BRACKET_LIMIT_MS } from './ExtensionBracket'
import { History } from './History'

let graph, history, isDragging

function start() {
  graph = new LGraph()
  isDragging = false
  history = new History(graph, () => isDragging)
}

beforeEach(() => {
  vi.useFakeTimers()
  start()
})
afterEach(() => vi.useRealTimers())

const wait = (ms = 1) => vi.advanceTimersByTimeAsync(ms)
const stepCount = () => history.steps.past.length

function set(key) {
  graph.extra[key] = true
  graph.change()
}

it('makes one step of what an extension brackets, also across a short wait', async () => {
  graph.beforeChange()
  set('a')
  graph.transact(() => set('b'))
  history.commitIfFinished()
  await wait(200)
  set('c')
  graph.afterChange()
  await wait()
  expect(stepCount()).toBe(1)
  history.undo()
  expect(graph.extra).toEqual({})
})

it('records an edit whose bracket is never closed, and those after it', async () => {
  graph.beforeChange()
  set('a')
  await wait(BRACKET_LIMIT_MS)
  expect(stepCount()).toBe(1)
  set('b')
  await wait()
  expect(stepCount()).toBe(2)
  expect(vi.getTimerCount()).toBe(0)
})

it("keeps the user's next edit out of a bracket that was left open", async () => {
  graph.beforeChange()
  set('a')
  await wait()
  graph.transact(() => set('b'))
  await wait()
  history.undo()
  expect(graph.extra).toEqual({ a: true })
})

it('undoes at once while a bracket is open', () => {
  graph.beforeChange()
  set('a')
  history.undo()
  expect(graph.extra).toEqual({})
})

it('goes on after a throw between the two calls', async () => {
  const fail = () => {
    graph.beforeChange()
    set('a')
    throw new Error('broken')
  }
  expect(() => graph.transact(fail)).toThrow('broken')
  await wait(BRACKET_LIMIT_MS)
  expect(stepCount()).toBe(1)
})

it('does not let an extra afterChange end a gesture', async () => {
  const endStep = graph.beginStep()
  set('a')
  graph.afterChange()
  graph.afterChange()
  await wait(2 * BRACKET_LIMIT_MS)
  history.rollBack()
  endStep()
  await wait()
  expect([graph.extra, stepCount()]).toEqual([{}, 0])
})

it("holds a bracket for the whole of an extension's own drag", async () => {
  isDragging = true
  graph.beforeChange()
  for (const key of 'abc') {
    set(key)
    await wait(BRACKET_LIMIT_MS)
  }
  isDragging = false
  graph.afterChange()
  await wait()
  expect(stepCount()).toBe(1)
})

it('has recorded every edit in the end, whatever the order of the calls', async () => {
  const acts = {
    before: () => graph.beforeChange(),
    after: () => graph.afterChange(),
    edit: (key) => set(key),
    transact: (key) => graph.transact(() => set(key)),
    wait: () => wait(300),
  }
  const orders = fc.array(fc.constantFrom(...Object.keys(acts)), { maxLength: 20 })
  const property = fc.asyncProperty(orders, async (names) => {
    start()
    for (const [index, name] of names.entries()) {
      const waiting = acts[name](`key${index}`)
      if (waiting) await waiting
    }
    await wait(BRACKET_LIMIT_MS + 1)
    expect(history.peek()).toBe(history.version)
  })
  await fc.assert(property, { seed: 1 })
})
