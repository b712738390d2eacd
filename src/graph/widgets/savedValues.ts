/**
 * Widget values in files. `widgets_values` lists them in order, which is what every editor reads.
 * `widgets_values_named` has them by name, so that they outlast a change of the node's definition.
 */
import english from '@locales/en/graph.json'
import { Shape } from '../constants'
import { cloneJson, copyValue, isRecord, setOwn } from '@/base/exactJson'
import type { LGraphNode } from '../LGraphNode'
import { messages } from '@/base/messages'
import { inputOfWidget } from '../node/layout'
import type { SerializedNode } from '../serialized'
import { unknownKeys, withUnknownKeys } from '@/base/unknownKeys'
import { canHold, matchValues, TEXT_TYPES } from './matchValues'
import { comboValues, type Widget } from './Widget'

type Named = Record<string, unknown>
export type SavedValues = Pick<SerializedNode, 'widgets_values' | 'widgets_values_named' | 'inputs'>

/** What a file held beyond the values that found a widget. */
interface Remainder {
  /** It is written back for as long as the node has this many widgets. */
  widgetCount: number
  listed: unknown[]
  named: Named
  doubts: string[]
}

/** The server refuses null for a number, and for a text it takes the word “None”. */
const NEVER_NULL = ['number', ...TEXT_TYPES]

const say = messages('graph', english)
const remainders = new WeakMap<LGraphNode, Remainder>()
const spellings = new WeakMap<Widget, { inFile: unknown; shown: string }>()

const savedWidgets = (node: LGraphNode): Widget[] =>
  node.widgets?.filter((widget) => widget.serialize !== false) ?? []

/** The key of a value whose name nobody knows. */
export const unnamedKey = (index: number): string => `#${index}`
export const isUnnamedKey = (key: string): boolean => key.startsWith('#')

/** Of widgets with one name, the last has the plain key, as in other editors' files. */
function keysOf(widgets: Widget[]): string[] {
  const keys = widgets.map(({ name }) => String(name))
  return keys.map((key, index) => {
    if (keys.lastIndexOf(key) === index) return key
    return `${key}#${keys.slice(0, index + 1).filter((other) => other === key).length}`
  })
}

/** Gives a value its present spelling. The file keeps the old one until the value changes. */
export function respellValue(widget: Widget, shown: string): void {
  spellings.set(widget, { inFile: widget.value, shown })
  widget.value = shown
}

/** As `copyValue`, with the null that JSON would write for no value. */
export function writeValue(widget: Widget, to: object, key: string | number): void {
  const { value } = widget
  const spelling = spellings.get(widget)
  if (value === undefined) setOwn(to, key, null)
  else if (spelling?.shown === value) setOwn(to, key, spelling.inFile)
  else copyValue(widget, 'value', to, key)
}

export function saveWidgetValues(node: LGraphNode, saved: SavedValues): void {
  const widgets = savedWidgets(node)
  if (!node.serialize_widgets) {
    if (node.widgets_values) saved.widgets_values = cloneJson(node.widgets_values)
    return
  }
  const listed: unknown[] = []
  const named: Named = {}
  keysOf(widgets).forEach((key, index) => {
    writeValue(widgets[index], listed, index)
    copyValue(listed, index, named, key)
  })
  const remainder = remainders.get(node)
  if (remainder?.widgetCount === widgets.length) {
    remainder.listed.forEach((_, at) => copyValue(remainder.listed, at, listed, listed.length))
    withUnknownKeys(named, remainder.named)
  }
  // A pack that writes an object expects to read one.
  if (isRecord(node.widgets_values)) saved.widgets_values = named
  else if (listed.length || node.widgets_values) saved.widgets_values = listed
  if (saved.widgets_values !== named && Object.keys(named).length)
    saved.widgets_values_named = named
}

function namedValues({
  widgets_values: values,
  widgets_values_named: named,
}: SavedValues): Named | undefined {
  if (isRecord(values)) return values
  const keys = Object.keys(named ?? {})
  return keys.length && !keys.some(isUnnamedKey) ? named : undefined
}

/** Whether the names say that the list is in the order of `keys`. */
export function listsInOrder(saved: SavedValues, keys: string[]): boolean {
  const { widgets_values: values, widgets_values_named: named = {} } = saved
  const names = Object.keys(named)
  const startsWith = (wanted: string[]): boolean => wanted.every((key, at) => names[at] === key)
  const plainKeys = (): string[] => [...new Set(keys.map((key) => key.replace(/#\d+$/, '')))]
  return (
    Array.isArray(values) &&
    values.length >= keys.length &&
    (startsWith(keys) || startsWith(plainKeys()))
  )
}

/** Sets the combos that decide which other widgets there are, from the first to the last. */
export function reshapeNode(node: LGraphNode, saved: SavedValues): void {
  const named = namedValues(saved)
  const listed = Array.isArray(saved.widgets_values) ? saved.widgets_values : []
  for (let index = 0, widget; (widget = savedWidgets(node)[index]); index++) {
    if (!widget.reshapesNode) continue
    const choices = comboValues(widget)
    // If the definition has changed, the choice may lie elsewhere in the list.
    const choice = named
      ? named[widget.name]
      : [...listed.slice(index), ...listed].find((value) => choices.includes(value))
    if (choice != null) widget.value = choice
  }
}

const quoted = (names: string[]): string => names.map((name) => `“${name}”`).join(', ')
const namesOf = (widgets: Widget[]): string => quoted(widgets.map(({ name }) => name))

function readNamed(widgets: Widget[], named: Named, listed: unknown[], remainder: Remainder): void {
  const keys = keysOf(widgets)
  const unset = widgets.filter((widget, index) => {
    const isSaved = Object.hasOwn(named, keys[index])
    if (isSaved) copyValue(named, keys[index], widget, 'value')
    return !isSaved && widget.options?.serialize !== false
  })
  const unused = Object.keys(remainder.named).filter((key) => (named[key] ?? '') !== '')
  if (unset.length && unused.length) {
    remainder.doubts.push(say('valuesRenamed', { unused: quoted(unused), widgets: namesOf(unset) }))
  } else if (unset.length && listed.length > Object.keys(named).length) {
    remainder.doubts.push(say('valuesUnnamed', { widgets: namesOf(unset) }))
  }
}

/** The widgets that the file's list has a place for, where that can be told from its length. */
function listedWidgets(
  node: LGraphNode,
  { inputs = [] }: SavedValues,
  values: unknown[],
): Widget[] {
  const [all, widgets] = [node.widgets ?? [], savedWidgets(node)]
  // Older editors left a hole for each widget that is not saved.
  const hasHoles = all.every((widget, at) => widget.serialize !== false || values[at] == null)
  if (values.length > widgets.length && hasHoles) return all
  if (values.length >= widgets.length) return widgets

  // Some files have an input for every widget, which tells which widgets are newer than they are.
  const known = new Set(inputs.flatMap(({ widget }) => widget?.name ?? []))
  if (!known.size) return widgets
  const newer = widgets
    .filter((widget) => inputOfWidget(node, widget) && !known.has(widget.name))
    .flatMap((widget) => [widget, ...(widget.linkedWidgets ?? [])])
  const older = widgets.filter((widget) => !newer.includes(widget))
  const fit = older.every((widget, at) => canHold(widget, values[at]))
  return older.length === values.length && fit ? older : widgets
}

/** A node gains optional inputs at its end, so that older files still read in order. */
function areAdditions(node: LGraphNode, widgets: Widget[]): boolean {
  const sent = widgets.filter(({ options }) => options?.serialize !== false)
  return sent.every((widget) => inputOfWidget(node, widget)?.shape === Shape.Hollow)
}

function readList(
  node: LGraphNode,
  widgets: Widget[],
  values: unknown[],
  remainder: Remainder,
): void {
  const { indexes, doubt, doubtful } = matchValues(widgets, values)
  widgets.forEach((widget, at) => {
    if (indexes[at] < 0 || widget.serialize === false) return
    copyValue(values, indexes[at], widget, 'value')
  })
  const { listed, doubts } = remainder
  if (!doubt && values.length <= widgets.length) return
  const used = new Set(indexes)
  values.forEach((_, at) => used.has(at) || copyValue(values, at, listed, listed.length))

  const sent = doubtful.filter(({ options }) => options?.serialize !== false)
  if (!doubt || !sent.length) return
  const unlisted = widgets.slice(values.length)
  if (doubt === 'ambiguous' && unlisted.length && areAdditions(node, unlisted)) return
  doubts.push(
    say(doubt === 'realigned' ? 'valuesRealigned' : 'valuesAmbiguous', { widgets: namesOf(sent) }),
  )
}

export function restoreWidgetValues(node: LGraphNode, saved: SavedValues): void {
  const widgets = savedWidgets(node)
  const values = Array.isArray(saved.widgets_values) ? saved.widgets_values : []
  const named = namedValues(saved)
  const remainder: Remainder = { widgetCount: widgets.length, listed: [], named: {}, doubts: [] }
  if (!named) {
    readList(node, listedWidgets(node, saved, values), values, remainder)
  } else {
    const keys = keysOf(widgets)
    remainder.named = unknownKeys(named, new Set(keys))
    // Scripts edit the list and know nothing of the names, so the list wins where it can.
    if (listsInOrder(saved, keys)) {
      values.forEach((_, at) =>
        at < widgets.length
          ? copyValue(values, at, widgets[at], 'value')
          : copyValue(values, at, remainder.listed, at - widgets.length),
      )
    } else readNamed(widgets, named, values, remainder)
  }
  const isEmpty =
    !remainder.listed.length && !remainder.doubts.length && !Object.keys(remainder.named).length
  if (isEmpty) remainders.delete(node)
  else remainders.set(node, remainder)
}

/** After `onConfigure`. A node that has made widgets for the further values now owns those. */
export function settleWidgetValues(node: LGraphNode): void {
  const count = remainders.get(node)?.widgetCount
  if (count !== undefined && count !== savedWidgets(node).length) remainders.delete(node)
}

/** What is uncertain about the values that the node got from its file, in words for the user. */
export function valueDoubts(node: LGraphNode): string[] {
  const misfits = (node.widgets ?? []).filter(
    (widget) =>
      widget.options?.serialize !== false &&
      (widget.value === null ? NEVER_NULL.includes(widget.type) : !canHold(widget, widget.value)) &&
      inputOfWidget(node, widget)?.link === null,
  )
  return [
    ...(remainders.get(node)?.doubts ?? []),
    ...misfits.map(({ name, value }) =>
      say('valueMisfit', { widget: name, value: String(JSON.stringify(value)).slice(0, 60) }),
    ),
  ]
}
