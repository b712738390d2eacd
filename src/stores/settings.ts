import { defineStore } from 'pinia'
import { computed, shallowReactive, type MaybeRefOrGetter, type WritableComputedRef } from 'vue'
import { useEditor } from './editor'
import { t } from './i18n'
import { useToasts } from './toasts'

export interface SettingDefinition<Value = unknown> {
  /** The official editor's id where the meaning is the same, so that the two share it. */
  id: string
  name?: MaybeRefOrGetter<string>
  type: 'boolean' | 'number' | 'slider' | 'combo' | 'radio' | 'text' | 'hidden'
  defaultValue: Value
  options?: readonly Value[]
  attrs?: { min?: number; max?: number; step?: number }
  /** Called when the setting is defined, and after each change. */
  onChange?(value: Value, previous?: Value): void
}

/** The user's settings, kept on the server one by one so that unknown ones are left alone. */
export const useSettings = defineStore('settings', () => {
  const definitions = shallowReactive(new Map<string, SettingDefinition>())
  const values = shallowReactive(new Map<string, unknown>())

  function get(id: string): unknown {
    return values.get(id) ?? definitions.get(id)?.defaultValue
  }

  function apply(id: string, value: unknown): boolean {
    const previous = get(id)
    values.set(id, value)
    if (get(id) !== previous) definitions.get(id)?.onChange?.(get(id), previous)
    return get(id) !== previous
  }

  async function set(id: string, value: unknown): Promise<void> {
    if (!apply(id, value)) return
    await useEditor()
      .api.storeSetting(id, value)
      .catch((error) => useToasts().fail(t('shell.settingNotSaved'), error))
  }

  /** Returns the setting's value, which can be read, watched and assigned. */
  function define<Value>(definition: SettingDefinition<Value>): WritableComputedRef<Value> {
    const { id } = definition
    definitions.set(id, definition)
    definition.onChange?.(get(id) as Value)
    return computed({ get: () => get(id) as Value, set: (value) => void set(id, value) })
  }

  async function load(): Promise<void> {
    const stored = await useEditor().api.getSettings()
    for (const [id, value] of Object.entries(stored)) apply(id, value)
  }

  return { definitions, values, get, set, define, load }
})
