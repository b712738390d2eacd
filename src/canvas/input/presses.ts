/** What a press means, by what it lands on. */
import { contained } from '@/base/containment'
import type { GraphItem, LGraphNode, Point } from '@/graph'
import { addReroute, isPinned } from '@/graph/edits'
import { BoundaryNode } from '@/graph/subgraph/BoundaryNode'
import type { GraphPointerEvent } from '@/graph/view'
import { edit } from '../edit'
import { boxSelecting } from '../gestures/boxSelecting'
import { cutting } from '../gestures/cutting'
import { editing, pointOf, type Press } from '../gestures/Gesture'
import { branching, linking } from '../gestures/linking'
import { moveItems, moving } from '../gestures/moving'
import { panning } from '../gestures/panning'
import { resizing } from '../gestures/resizing'
import type { Hit } from '../hitTest'
import type { LGraphCanvas } from '../LGraphCanvas'
import { endAt, openEndAt } from '../linkEnds'
import { actionAt } from '../nodeActions'
import { pressWidget } from '../widgets'

type HitOn<Kind extends Hit['kind']> = Extract<Hit, { kind: Kind }>

const hasCommandKey = (event: MouseEvent): boolean => event.ctrlKey || event.metaKey
const extendsSelection = (event: MouseEvent): boolean => event.shiftKey || hasCommandKey(event)

export function localPoint(node: LGraphNode, event: GraphPointerEvent): Point {
  return [event.canvasX - node.pos[0], event.canvasY - node.pos[1]]
}

function pressItem(canvas: LGraphCanvas, down: GraphPointerEvent, item: GraphItem): Press {
  const { selection } = canvas
  return {
    click: () => (extendsSelection(down) ? selection.toggle(item) : selection.set([item])),
    drag() {
      if (hasCommandKey(down)) return boxSelecting(canvas, down)
      if (isPinned(item)) return panning(canvas, down)
      if (!selection.has(item)) selection.set(down.shiftKey ? [...selection.items, item] : [item])
      return moving(canvas, down, item)
    },
  }
}

function pressNode(
  canvas: LGraphCanvas,
  down: GraphPointerEvent,
  { node, part }: HitOn<'node'>,
): Press {
  if (contained('onMouseDown', () => node.onMouseDown?.(down, localPoint(node, down), canvas))) {
    return {
      immediately: editing(canvas, {
        move: (event) => void node.onMouseMove?.(event, localPoint(node, event), canvas),
        end: (event) => void node.onMouseUp?.(event, localPoint(node, event), canvas),
      }),
    }
  }
  const press = pressItem(canvas, down, node)
  const openEnd = openEndAt(node, pointOf(down))
  if (openEnd) return { ...press, drag: () => linking(canvas, down, openEnd) }
  const action = actionAt(canvas, node, pointOf(down))
  if (action) return { ...press, click: () => action.run(node) }
  if (part === 'toggle') return { ...press, click: () => node.collapse() }
  return {
    ...press,
    click(event) {
      press.click?.(event)
      node.onMouseUp?.(event, localPoint(node, event), canvas)
    },
    doubleClick(event) {
      node.onDblClick?.(event, localPoint(node, event), canvas)
      canvas.announce('node-double-click', { node, originalEvent: event })
      if (node instanceof BoundaryNode) return
      if (part === 'title') canvas.host.rename(node)
      else if (node.isSubgraphNode()) canvas.setGraph(node.subgraph)
    },
  }
}

function pressSlot(
  canvas: LGraphCanvas,
  down: GraphPointerEvent,
  { node, isInput, index }: HitOn<'slot'>,
): Press {
  return {
    drag: () => linking(canvas, down, endAt(node, isInput, index)),
    click() {
      if (!down.altKey) return canvas.selection.set([node])
      edit(canvas, () => (isInput ? node.disconnectInput(index) : node.disconnectOutput(index)))
    },
  }
}

function pressBackground(canvas: LGraphCanvas, down: GraphPointerEvent): Press {
  return {
    click: () => extendsSelection(down) || canvas.selection.set([]),
    doubleClick: (event) => canvas.host.addNode(event),
    drag() {
      if (extendsSelection(down)) return boxSelecting(canvas, down)
      if (down.altKey) return cutting(canvas, down)
      const selects = canvas.options.backgroundDrag === 'select' && down.pointerType !== 'touch'
      return selects ? boxSelecting(canvas, down) : panning(canvas, down)
    },
  }
}

function pressLink(canvas: LGraphCanvas, down: GraphPointerEvent, hit: HitOn<'link'>): Press {
  const { link, before } = hit.stretch
  const addPoint = (): GraphItem => {
    const point = addReroute(canvas.graph, link, pointOf(down), before)
    canvas.selection.set([point])
    return point
  }
  if (!down.altKey) return { ...pressBackground(canvas, down), doubleClick: addPoint }
  return {
    click: addPoint,
    drag: () => editing(canvas, () => moveItems(canvas, down, addPoint())),
  }
}

function pressWithMainButton(canvas: LGraphCanvas, down: GraphPointerEvent, hit: Hit): Press {
  switch (hit.kind) {
    case 'slot':
      return pressSlot(canvas, down, hit)
    case 'widget': {
      const onBody = (): Press =>
        pressNode(canvas, down, { kind: 'node', node: hit.node, part: 'body' })
      const onWidget = pressWidget(canvas, hit.node, hit.widget, down)
      return onWidget ? { drag: pressItem(canvas, down, hit.node).drag, ...onWidget } : onBody()
    }
    case 'node':
      return pressNode(canvas, down, hit)
    case 'corner':
      return {
        ...pressItem(canvas, down, hit.item),
        drag: () => resizing(canvas, down, hit.item, hit.corner),
      }
    case 'reroute': {
      const press = pressItem(canvas, down, hit.reroute)
      return down.shiftKey ? { ...press, drag: () => branching(canvas, down, hit.reroute) } : press
    }
    case 'link':
      return pressLink(canvas, down, hit)
    case 'group':
      if (hit.part === 'body') return pressBackground(canvas, down)
      return {
        ...pressItem(canvas, down, hit.group),
        doubleClick: () => canvas.host.rename(hit.group),
      }
    case 'background':
      return pressBackground(canvas, down)
  }
}

export function interpretPress(
  canvas: LGraphCanvas,
  down: GraphPointerEvent,
  hit: Hit,
  onlyPans: boolean,
): Press {
  const drag = () => panning(canvas, down)
  if (onlyPans) return { drag }
  if (down.button === 1) {
    return { drag, click: () => hit.kind === 'slot' && canvas._processMiddleButton(down, hit.node) }
  }
  if (down.button === 2) return { drag, click: (event) => canvas.host.showMenu(hit, event) }
  return down.button === 0 ? pressWithMainButton(canvas, down, hit) : {}
}
