/** `control_after_generate`: the combo that changes a seed, or any number or combo, with each run. */
import type { LGraphNode, Widget } from '@/graph'
import { copyValue } from '@/base/exactJson'
import { inputOfWidget } from '@/graph/node/layout'
import { controlledBy, rememberSeed } from '@/graph/widgets/lastSeed'
import { numberOf, setNumber, stepOf, stepped, type Numeric } from '@/graph/widgets/numbers'
import {
  announceWidgetValue,
  comboValues,
  CONTROL_MODES,
  setWidgetValue,
  type QueueContext,
} from '@/graph/widgets/Widget'
import { nodeHost } from '../host'
import { say } from '../say'

/** Random values stay below this, so that every tool that reads them keeps their digits. */
const RANDOM_LIMIT = 2 ** 50
const COMBO_MODES = [...CONTROL_MODES, 'increment-wrap']

/** The controls that have been in a run. The first uses the value that the workflow came with. */
const hasRun = new WeakSet<Widget>()
/** By control, for the job that is being made: its number, and the value that it had before. */
const inJob = new WeakMap<Widget, { seed?: Numeric; value?: unknown }>()

function changeNumber(node: LGraphNode, widget: Widget, mode: unknown): void {
  if (mode === 'increment' || mode === 'decrement') {
    setNumber(node, widget, stepped(widget, numberOf(widget), mode === 'increment' ? 1 : -1))
  } else if (mode === 'randomize') {
    const min = Math.max(widget.options?.min ?? 0, -RANDOM_LIMIT)
    const max = Math.min(widget.options?.max ?? RANDOM_LIMIT, RANDOM_LIMIT)
    const choices = Math.floor((max - min) / stepOf(widget)) + 1
    setNumber(node, widget, stepped(widget, min, Math.floor(Math.random() * choices)))
  }
}

function matcherOf(filter: string): (value: unknown) => boolean {
  if (/^\/.+\/$/.test(filter)) {
    try {
      const pattern = new RegExp(filter.slice(1, -1))
      return (value) => pattern.test(String(value))
    } catch {
      // What is no pattern is plain text.
    }
  }
  return (value) => String(value).toLowerCase().includes(filter.toLowerCase())
}

function changeChoice(node: LGraphNode, widget: Widget, mode: unknown): void {
  const filter = String(widget.linkedWidgets?.[1]?.value ?? '')
  const values = comboValues(widget, node).filter(matcherOf(filter))
  const index = values.indexOf(widget.value)
  const next = new Map<unknown, number>([
    ['increment', Math.min(index + 1, values.length - 1)],
    ['increment-wrap', (index + 1) % values.length],
    ['decrement', Math.max(index - 1, 0)],
    ['randomize', Math.floor(Math.random() * values.length)],
  ]).get(mode)
  if (next !== undefined && values.length) setWidgetValue(node, widget, values[next])
}

/** Finds its target afresh, so that a copy of the control on a subgraph node drives the copy there. */
function targetOf(control: Widget): Widget | undefined {
  const { node } = control
  const target = node && controlledBy(node, control)
  return target && inputOfWidget(node, target)?.link == null ? target : undefined
}

function applyControl(control: Widget): void {
  const [{ node }, target] = [control, targetOf(control)]
  if (!node || !target) return
  if (target.type === 'combo') changeChoice(node, target, control.value)
  else changeNumber(node, target, control.value)
}

function beforeQueued(this: Widget, { sweep }: QueueContext = {}): void {
  const target = targetOf(this)
  if (sweep || !target) return void inJob.delete(this)
  const job: { seed?: Numeric } = {}
  copyValue(target, 'value', job)
  if (nodeHost.controlMode() === 'before' && hasRun.has(this)) applyControl(this)
  if (target.type !== 'combo') job.seed = numberOf(target)
  inJob.set(this, job)
}

function afterQueued(this: Widget, { sweep, isUnused }: QueueContext = {}): void {
  if (sweep) return
  const [{ node }, target, job] = [this, targetOf(this), inJob.get(this)]
  if (!isUnused) {
    hasRun.add(this)
    rememberSeed(this, job?.seed)
    if (nodeHost.controlMode() === 'after') applyControl(this)
  } else if (node && target && job && nodeHost.controlMode() === 'before') {
    // Which values a job uses is known only once packs have had their say.
    const moved = target.value
    copyValue(job, 'value', target)
    announceWidgetValue(node, target, moved)
  }
}

export interface ValueControlOptions {
  /** Whether a combo also gets a filter for its values. It does by default. */
  addFilterList?: boolean
  controlAfterGenerateName?: string
  controlFilterListName?: string
}

/** Returns the control, and for a combo then its filter. */
export function addValueControlWidgets(
  node: LGraphNode,
  target: Widget,
  mode = 'randomize',
  options: ValueControlOptions = {},
): Widget[] {
  const isCombo = target.type === 'combo'
  const values = isCombo ? COMBO_MODES : CONTROL_MODES
  // Some definitions give the control's name where others give its mode.
  const [name, value] = values.includes(mode)
    ? [options.controlAfterGenerateName ?? 'control_after_generate', mode]
    : [mode, 'randomize']
  const control = node.addWidget('combo', name, value, null, { values, serialize: false })
  Object.assign(control, {
    label: say(nodeHost.controlMode() === 'before' ? 'controlBefore' : 'controlAfter'),
    tooltip: say('controlTooltip'),
    isValueControl: true,
    beforeQueued,
    afterQueued,
  })
  target.linkedWidgets = [control]

  if (isCombo && options.addFilterList !== false) {
    const filterName = options.controlFilterListName ?? 'control_filter_list'
    const filter = node.addWidget('text', filterName, '', null, { serialize: false })
    filter.tooltip = say('filterTooltip')
    target.linkedWidgets.push(filter)
  }
  return [...target.linkedWidgets]
}
