import { cloneJson, copyValue, isRecord } from '@/base/exactJson'
import type { SerializedNode } from '../serialized'
import type { OutputSlot } from '../slots'
import { unknownKeys, withUnknownKeys } from '@/base/unknownKeys'
import { listsInOrder, writeValue } from '../widgets/savedValues'
import type { Widget } from '../widgets/Widget'
import { promotedWidget } from './promotedWidget'
import {
  directPromotion,
  linkedPromotions,
  OWN_INPUTS,
  proxyEntries,
  resolveEntry,
  type Promotion,
} from './promotions'
import type { SubgraphNode } from './SubgraphNode'
import { uniqueName } from './uniqueName'

export interface Promoted extends Promotion {
  widget: Widget
}

/** Each promotion once, followed by its controls. */
function withControls(promotions: Promotion[]): Promotion[] {
  const groups = promotions.map((promotion) => [
    promotion,
    ...(promotion.source.linkedWidgets ?? []).map((part) => directPromotion(promotion.node, part)),
  ])
  const controls = new Set(groups.flatMap((group) => group.slice(1).map(({ key }) => key)))
  const ordered = groups.filter(([{ key }]) => !controls.has(key)).flat()
  return [...new Map(ordered.map((promotion) => [promotion.key, promotion])).values()]
}

/**
 * The widgets of a subgraph node, and their values in files. `widgets_values` is in the order of
 * `proxyWidgets` where that has entries, and otherwise in the order of the subgraph's inputs.
 */
export class PromotedWidgets {
  all: Promoted[] = []
  /** By the subgraph input where there is one, and otherwise by the inner widget. */
  private byOrigin = new Map<OutputSlot | Widget, Promoted>()
  /** What each place of `widgets_values` is for. */
  private places: (Promoted | undefined)[] = []
  /** The file's values, for the places that are for nothing. */
  private listed: unknown[] = []
  /** Values whose widgets may yet come: undo restores nodes in any order. */
  private waiting: Record<string, unknown> = {}

  constructor(private readonly host: SubgraphNode) {}

  private get entries(): unknown[] {
    return proxyEntries(this.host.properties.proxyWidgets)
  }

  ofInput(input: OutputSlot): Widget | undefined {
    return this.byOrigin.get(input)?.widget
  }

  ofSource(source: Widget): Widget | undefined {
    return this.byOrigin.get(source)?.widget
  }

  /** Follows the definition. Says whether any widget has come or gone. */
  update(): boolean {
    const { host } = this
    const linked = linkedPromotions(host.subgraph)
    const listed = this.entries.map((entry) => resolveEntry(host.subgraph, entry, linked))
    const before = new Map(this.all.map((promoted) => [promoted.key, promoted]))
    const names = new Set<string>()
    const inputNames = new Set(host.subgraph.inputs.map(({ name }) => name))

    this.all = withControls(
      [...listed, ...linked].filter((promotion) => promotion !== undefined),
    ).map((promotion) => {
      const { input, source } = promotion
      const name = uniqueName(
        input?.name ?? source.name,
        (name) => names.has(name) || (!input && inputNames.has(name)),
      )
      names.add(name)
      return { ...promotion, widget: this.widgetFor(promotion, name, before.get(promotion.key)) }
    })
    this.byOrigin = new Map(this.all.map((one) => [one.input ?? one.source, one]))
    for (const { widget, source } of this.all) {
      if (source.linkedWidgets)
        widget.linkedWidgets = source.linkedWidgets.flatMap((part) => this.ofSource(part) ?? [])
    }
    const byKey = new Map(this.all.map((promoted) => [promoted.key, promoted]))
    const inList = new Set(listed)
    const places = [...listed, ...linked.filter((promotion) => !inList.has(promotion))]
    this.places = places.map((promotion) => promotion && byKey.get(promotion.key))
    return this.replaceWidgets(new Set([...before.values()].map(({ widget }) => widget)))
  }

  private widgetFor(promotion: Promotion, name: string, before?: Promoted): Widget {
    const { source, input } = promotion
    const widget =
      before?.source === source ? before.widget : promotedWidget(this.host, promotion, name)
    if (before && before.widget !== widget && before.widget.type === widget.type) {
      copyValue(before.widget, 'value', widget)
    }
    if (Object.hasOwn(this.waiting, name)) {
      if (this.waiting[name] != null) copyValue(this.waiting, name, widget, 'value')
      delete this.waiting[name]
    }
    widget.name = name
    if (!input) widget.label = source.label
    return widget
  }

  /** Widgets that extensions have added stay, after ours. */
  private replaceWidgets(former: Set<Widget>): boolean {
    const { host } = this
    const widgets = this.all.map(({ widget }) => widget)
    const hasChanged = widgets.length !== former.size || widgets.some((one) => !former.has(one))
    host.widgets = [...widgets, ...(host.widgets ?? []).filter((one) => !former.has(one))]
    for (const widget of widgets) former.delete(widget)
    for (const widget of former) widget.onRemove?.()
    return hasChanged
  }

  /** Removes the entries for an input that is about to go, lest they promote its widget directly. */
  forget(input: OutputSlot): void {
    const { entries, places } = this
    const stays = (_: unknown, index: number): boolean => places[index]?.input !== input
    if (entries.every(stays)) return
    this.host.properties.proxyWidgets = entries.filter(stays)
    this.listed = this.listed.filter(stays)
  }

  /** A null, or no value at all, means the inner widget's value. */
  read(saved: SerializedNode): void {
    const values = saved.widgets_values
    const named = (isRecord(values) ? values : saved.widgets_values_named) ?? {}
    const names = this.places.map((promoted) => promoted?.widget.name ?? '')
    const entryCount = this.entries.length
    const trustsList = entryCount > 0 || !saved.widgets_values_named || listsInOrder(saved, names)
    this.listed = Array.isArray(values) && trustsList ? cloneJson(values) : []
    this.waiting = unknownKeys(named, new Set(this.all.map(({ widget }) => widget.name)))

    for (const promoted of this.all) {
      const { widget, source } = promoted
      const place = this.places.findIndex(
        (other, at) =>
          other === promoted && this.listed[at] != null && (!entryCount || at < entryCount),
      )
      if (place >= 0) copyValue(this.listed, place, widget, 'value')
      else if (Object.hasOwn(named, widget.name) && named[widget.name] != null)
        copyValue(named, widget.name, widget, 'value')
      else copyValue(source, 'value', widget)
    }
    this.readSetAside()
    // A value that has found its widget goes when the widget goes.
    this.places.forEach(
      (promoted, at) => promoted && at < this.listed.length && (this.listed[at] = undefined),
    )
  }

  /** The official editor sets aside entries that it cannot migrate, and their values still count. */
  private setAside(
    properties: Record<string, unknown> | undefined,
  ): [Record<string, unknown>, Widget][] {
    return proxyEntries(properties?.proxyWidgetErrorQuarantine).flatMap((item) => {
      if (!isRecord(item) || !Array.isArray(item.originalEntry) || item.hostValue == null) return []
      const [id, name] = item.originalEntry as unknown[]
      const promoted = this.all.find(({ input }) => id === OWN_INPUTS && input?.name === name)
      return promoted ? [[item, promoted.widget]] : []
    })
  }

  private readSetAside(): void {
    for (const [item, widget] of this.setAside(this.host.properties))
      copyValue(item, 'hostValue', widget, 'value')
  }

  write(saved: SerializedNode): void {
    const { entries, places } = this
    const values: unknown[] = []
    for (let at = 0; at < Math.max(places.length, this.listed.length); at++) {
      const promoted = places[at]
      if (promoted) writeValue(promoted.widget, values, at)
      else if (this.listed[at] !== undefined) copyValue(this.listed, at, values)
    }
    for (let at = 0; at < values.length; at++) values[at] ??= null
    saved.widgets_values = values

    const named = {}
    for (const promoted of [...places, ...this.all])
      if (promoted) writeValue(promoted.widget, named, promoted.widget.name)
    if (Object.keys(withUnknownKeys(named, this.waiting)).length) saved.widgets_values_named = named

    if (saved.properties && entries.length && places.length > entries.length) {
      const added = places
        .slice(entries.length)
        .map((promoted) => [OWN_INPUTS, promoted?.input?.name])
      saved.properties.proxyWidgets = [...cloneJson(entries), ...added]
    }
    for (const [item, widget] of this.setAside(saved.properties))
      writeValue(widget, item, 'hostValue')
  }
}
