/** The constants and helpers of `LiteGraph` that only packs use. */
import { DragAndScale } from '@/canvas/DragAndScale'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { LiteGraph } from '@/graph'
import { Shape } from '@/graph/constants'
import { defineField } from '@/base/defineField'
import { cloneJson } from '@/base/exactJson'
import { containsPoint, distance, overlaps } from '@/base/geometry'
import { createUuid } from '@/base/uuid'
import type { ComfyNodeClass } from '@/nodes'
import { declaredInputs } from '@/nodes/inputSpecs'
import { addFields, addHidden } from './addMembers'
import { LGraphBadge } from './badges'

const CONSTANTS = {
  HOLLOW_CIRCLE_SHAPE: Shape.Hollow,
  VALID_SHAPES: ['default', 'box', 'round', 'card'],
  LINK_RENDER_MODES: ['Straight', 'Linear', 'Spline'],
  NODE_MODES: ['Always', 'On Event', 'Never', 'On Trigger'],
  NODE_MODES_COLORS: ['#666', '#422', '#333', '#224', '#626'],
  VERTICAL_LAYOUT: 'vertical',
  NODE_COLLAPSED_RADIUS: 10,
  NODE_DEFAULT_SHAPE: Shape.Round,
  DEFAULT_GROUP_FONT: 24,
  DEFAULT_POSITION: [100, 100],
  DEFAULT_SHADOW_COLOR: 'rgba(0,0,0,0.5)',
  EVENT_LINK_COLOR: '#A86',
  CONNECTING_LINK_COLOR: '#AFA',
  WIDGET_DISABLED_TEXT_COLOR: '#666',
  pointerevents_method: 'pointer',
  dialog_close_on_mouse_leave: false,
  dialog_close_on_mouse_leave_delay: 500,
  node_box_coloured_by_mode: false,
  node_box_coloured_when_on: false,
  use_legacy_node_error_indicator: false,
}

type Listening = [
  target: EventTarget | null,
  what: string,
  listener: EventListener,
  capture?: boolean,
]

const HELPERS = {
  distance,
  overlapBounding: overlaps,
  uuidv4: createUuid,
  getTime: (): number => performance.now(),
  cloneObject: (value: object, into?: object): object =>
    into ? Object.assign(into, cloneJson(value)) : cloneJson(value),
  isInsideRectangle: (x: number, y: number, ...box: [number, number, number, number]): boolean =>
    containsPoint(box, x, y),
  pointerListenerAdd: (...[target, what, listener, capture]: Listening): void =>
    target?.addEventListener(`pointer${what}`, listener, capture),
  pointerListenerRemove: (...[target, what, listener, capture]: Listening): void =>
    target?.removeEventListener(`pointer${what}`, listener, capture),
}

const MEMBERS = { ...CONSTANTS, ...HELPERS, DragAndScale, LGraphBadge }
export type NamespaceMembers = typeof MEMBERS & { alwaysSnapToGrid: boolean }

const SUGGESTIONS_PER_TYPE = 6

/** By slot type, the nodes to offer for a loose link. Filled when a pack asks, not at start-up. */
function offerDefaultNodes(): void {
  const { slot_types_default_in: sources, slot_types_default_out: sinks } = LiteGraph
  const listed = new Set<string>()
  function offer(table: Record<string, string[]>, slotType: unknown, nodeType: string): void {
    if (typeof slotType !== 'string') return
    if (!Object.hasOwn(table, slotType)) table[slotType] = ['Reroute']
    const list = table[slotType]
    if (list.length < SUGGESTIONS_PER_TYPE && !list.includes(nodeType)) list.push(nodeType)
  }
  function upToDate<Table>(table: Table): Table {
    for (const [type, nodeClass] of Object.entries(LiteGraph.registered_node_types)) {
      const { nodeData } = nodeClass as Partial<ComfyNodeClass>
      if (!nodeData || listed.has(type)) continue
      listed.add(type)
      for (const input of declaredInputs(nodeData.input)) offer(sinks, input.type, type)
      for (const output of nodeData.output ?? []) offer(sources, output, type)
    }
    return table
  }
  for (const [name, table] of Object.entries({ in: sources, out: sinks })) {
    Object.defineProperty(LiteGraph, `slot_types_default_${name}`, {
      get: () => upToDate(table),
      set: (given: object) => Object.assign(table, given),
    })
  }
}

export function completeNamespace({ options }: LGraphCanvas): void {
  addFields(LiteGraph, MEMBERS)
  Object.assign(window, { DragAndScale, LGraphBadge })
  // Packs replace the one on `LiteGraph`, and the global follows.
  addHidden(window, {
    get ContextMenu(): unknown {
      return Reflect.get(LiteGraph, 'ContextMenu')
    },
    set ContextMenu(own: unknown) {
      defineField(window, 'ContextMenu', own)
    },
  })
  addHidden(LiteGraph, {
    get alwaysSnapToGrid(): boolean {
      return options.alwaysSnap
    },
    set alwaysSnapToGrid(always: boolean) {
      options.alwaysSnap = Boolean(always)
    },
  })
  offerDefaultNodes()
}
