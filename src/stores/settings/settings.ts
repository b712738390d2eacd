import { defineStore } from 'pinia'
import {
  computed,
  shallowReactive,
  shallowRef,
  toValue,
  type Component,
  type MaybeRefOrGetter,
  type WritableComputedRef,
} from 'vue'
import { contained } from '@/base/containment'
import { Emitter } from '@/base/Emitter'
import { isRecord } from '@/base/exactJson'
import { useEditor } from '../editor'
import { packText, t } from '../text/i18n'
import { useNodeDefs } from '../nodes/nodeDefs'
import type { SectionId } from './sections'
import { usableValue, valueOfOption } from './settingValues'
import { useToasts } from '../shell/toasts'

export type SettingType =
  | 'boolean'
  | 'number'
  | 'slider'
  | 'knob'
  | 'combo'
  | 'radio'
  | 'text'
  | 'image'
  | 'color'
  | 'url'
  | 'hidden'
  | 'backgroundImage'

/** An extension's own control for a setting. */
export type SettingRenderer = (
  name: string,
  set: (value: unknown) => void,
  value: unknown,
  attrs?: object,
) => HTMLElement

export type SettingOptions<Value> = readonly (
  Value | { text: MaybeRefOrGetter<string>; value: Value }
)[]

export interface SettingDefinition<Value = unknown> {
  /** The official editor's id where the meaning is the same, so that the two share it. */
  id: string
  name?: MaybeRefOrGetter<string>
  type: SettingType | SettingRenderer
  /** Takes the place of the type's control. It gets `modelValue`, `setting` and `label`. */
  control?: Component
  defaultValue: Value
  options?: SettingOptions<Value> | ((value: Value) => SettingOptions<Value>)
  attrs?: { min?: number; max?: number; step?: number; [attribute: string]: unknown }
  /** Where the settings dialog shows one of Weft's own. */
  section?: SectionId
  /** Where the settings dialog files an extension's setting. Without this, the parts of its id say. */
  category?: string[]
  tooltip?: MaybeRefOrGetter<string>
  /** A higher one comes first. */
  sortOrder?: number
  /** Called when the setting is defined, and after each change. */
  onChange?(value: Value, previous?: Value): void
}

type OwnSetting<Value> = SettingDefinition<Value> & ({ section: SectionId } | { type: 'hidden' })

export const nameOf = ({ id, name }: SettingDefinition): string =>
  packText('settings', id, 'name') ?? String(toValue(name) ?? id)

export const tooltipOf = ({ id, tooltip }: SettingDefinition): string =>
  packText('settings', id, 'tooltip') ?? String(toValue(tooltip) ?? '')

/** A setting's options, however they were given. */
export function choicesOf({ id, options }: SettingDefinition): { text: string; value: unknown }[] {
  const given =
    typeof options === 'function' ? contained(id, () => options(useSettings().get(id))) : options
  return (Array.isArray(given) ? given : []).map((option: unknown) => {
    const value = valueOfOption(option)
    const text = String((isRecord(option) ? toValue(option.text) : undefined) ?? value)
    return { value, text: packText('settings', id, 'options', text) ?? text }
  })
}

/** The user's settings, kept on the server one by one so that unknown ones are left alone. */
export const useSettings = defineStore('settings', () => {
  const definitions = shallowReactive(new Map<string, SettingDefinition>())
  const values = shallowReactive(new Map<string, unknown>())
  /** Whether the stored values are in, from the server or as they were last seen. */
  const isLoaded = shallowRef(false)
  /** Extensions get whatever is stored for their settings, as some store more than they declare. */
  const foreign = new WeakSet<SettingDefinition>()
  /** The ids whose values the server has not taken. */
  const unsaved = new Set<string>()
  const changed = new Emitter<[id: string, value: unknown, previous: unknown]>()

  const isForeign = (definition: SettingDefinition): boolean => foreign.has(definition)

  function get(id: string): unknown {
    const [definition, value] = [definitions.get(id), values.get(id)]
    if (!definition) return value ?? undefined
    return (
      (isForeign(definition) ? value : usableValue(definition, value)) ?? definition.defaultValue
    )
  }

  function apply(id: string, value: unknown): boolean {
    const previous = get(id)
    values.set(id, value)
    if (get(id) === previous) return false
    contained('onChange', () => definitions.get(id)?.onChange?.(get(id), previous))
    changed.emit(id, get(id), previous)
    return true
  }

  async function set(id: string, value: unknown): Promise<void> {
    // An object may have been changed in place, so it is stored even if it is the same one.
    if (!apply(id, value) && typeof value !== 'object') return
    unsaved.add(id)
    if (!useNodeDefs().isStale) await store(id)
  }

  async function store(id: string): Promise<void> {
    const value = values.get(id)
    try {
      await useEditor().api.storeSetting(id, value)
      if (values.get(id) === value) unsaved.delete(id)
    } catch (error) {
      useToasts().fail(t('shell.settingNotSaved'), error)
    }
  }

  /** Sends what was changed while the server was away. */
  async function storeUnsaved(): Promise<void> {
    for (const id of [...unsaved]) await store(id)
  }

  function register<Value>(definition: SettingDefinition<Value>): WritableComputedRef<Value> {
    const { id } = definition
    definitions.set(id, definition as SettingDefinition)
    const announce = (): void => definition.onChange?.(get(id) as Value)
    contained('onChange', () => {
      try {
        announce()
      } catch (error) {
        if (!(error instanceof ReferenceError)) throw error
        // A pack's module is still being evaluated, and has yet to reach a variable that this uses.
        queueMicrotask(() => contained('onChange', announce))
      }
    })
    return computed({ get: () => get(id) as Value, set: (value) => void set(id, value) })
  }

  /** Returns the setting's value, which can be read, watched and assigned. */
  function define<Value>(definition: OwnSetting<Value>): WritableComputedRef<Value> {
    return register(definition)
  }

  function defineForeign(definition: SettingDefinition): WritableComputedRef<unknown> {
    foreign.add(definition)
    return register(definition)
  }

  /** Takes these as all that is stored, but keeps the changes that are still to be saved. */
  function adopt(stored: Record<string, unknown>): void {
    const incoming = new Map(Object.entries(stored))
    for (const id of new Set([...values.keys(), ...incoming.keys()]))
      if (!unsaved.has(id)) apply(id, incoming.get(id))
    isLoaded.value = true
  }

  async function load(): Promise<void> {
    adopt(await useEditor().api.getSettings())
  }

  return {
    definitions,
    values,
    isLoaded,
    changed,
    isForeign,
    get,
    set,
    define,
    defineForeign,
    adopt,
    load,
    storeUnsaved,
  }
})
