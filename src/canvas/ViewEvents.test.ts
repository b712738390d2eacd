import { beforeEach, expect, it } from 'vitest'
import { LGraphNode } from '@/graph'
import { ViewEvents } from './ViewEvents'

let events, state, heard, outdated
const [a, b] = [new LGraphNode('a'), new LGraphNode('b')]

function frame(changes = {}) {
  Object.assign(state, changes)
  heard = []
  outdated = []
  events.beginFrame(state)
  events.endFrame(state)
  return heard
}

const panned = () => ({ view: { ...state.view, x: state.view.x + 5 }, isViewMoving: true })

beforeEach(() => {
  events = new ViewEvents()
  const view = { x: 0, y: 0, scale: 1, width: 800, height: 600 }
  state = { view, isViewMoving: false, visible_nodes: [a] }
  for (const kind of ['view', 'layout', 'content']) events.of(kind).on(() => heard.push(kind))
  events.nodesOutdated.on((nodes) => (outdated = nodes))
  frame()
})

it('tells only of the view during a pan, and looks only at the nodes that come in', () => {
  frame(panned())
  expect([frame(panned()), outdated]).toEqual([['view'], []])
  expect(frame({ ...panned(), visible_nodes: [a, b] })).toEqual(['view', 'layout'])
  expect(outdated).toEqual([b])
})

it('looks at every node in view after a report, and when the view comes to rest', () => {
  frame(panned())
  events.report()
  expect([frame(panned()), outdated]).toEqual([['view', 'content'], [a]])
  expect([frame({ isViewMoving: false }), outdated]).toEqual([['view', 'content'], [a]])
})

it('finds a node that was moved by writing to it', () => {
  expect(frame()).not.toContain('layout')
  a.pos[0] += 10
  expect(frame()).toEqual(['layout', 'content'])
})

it('calls a listener once for a frame with several changes', () => {
  let count = 0
  events.of('view', 'layout', 'content').on(() => count++)
  frame({ ...panned(), visible_nodes: [b] })
  expect(count).toBe(1)
})
