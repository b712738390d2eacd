import { defineStore } from 'pinia'
import { computed, shallowReactive, type MaybeRefOrGetter, type WritableComputedRef } from 'vue'
import { contained } from '@/graph/containment'
import { Emitter } from '@/graph/Emitter'
import { useEditor } from './editor'
import { t } from './i18n'
import { useToasts } from './toasts'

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

export type SettingOptions<Value> = readonly (Value | { text: string; value: Value })[]

export interface SettingDefinition<Value = unknown> {
  /** The official editor's id where the meaning is the same, so that the two share it. */
  id: string
  name?: MaybeRefOrGetter<string>
  type: SettingType | SettingRenderer
  defaultValue: Value
  options?: SettingOptions<Value> | ((value: Value) => SettingOptions<Value>)
  attrs?: { min?: number; max?: number; step?: number; [attribute: string]: unknown }
  /** Where the settings dialog files it. Without this, the parts of its id say. */
  category?: string[]
  tooltip?: MaybeRefOrGetter<string>
  /** A higher one comes first. */
  sortOrder?: number
  /** Called when the setting is defined, and after each change. */
  onChange?(value: Value, previous?: Value): void
}

/** The user's settings, kept on the server one by one so that unknown ones are left alone. */
export const useSettings = defineStore('settings', () => {
  const definitions = shallowReactive(new Map<string, SettingDefinition>())
  const values = shallowReactive(new Map<string, unknown>())

  const changed = new Emitter<[id: string, value: unknown, previous: unknown]>()

  function get(id: string): unknown {
    return values.get(id) ?? definitions.get(id)?.defaultValue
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
    await useEditor()
      .api.storeSetting(id, value)
      .catch((error) => useToasts().fail(t('shell.settingNotSaved'), error))
  }

  /** Returns the setting's value, which can be read, watched and assigned. */
  function define<Value>(definition: SettingDefinition<Value>): WritableComputedRef<Value> {
    const { id } = definition
    definitions.set(id, definition as SettingDefinition)
    contained('onChange', () => definition.onChange?.(get(id) as Value))
    return computed({ get: () => get(id) as Value, set: (value) => void set(id, value) })
  }

  async function load(): Promise<void> {
    const stored = await useEditor().api.getSettings()
    for (const [id, value] of Object.entries(stored)) apply(id, value)
  }

  return { definitions, values, changed, get, set, define, load }
})
