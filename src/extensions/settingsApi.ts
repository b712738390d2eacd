import { useCommands } from '@/stores/commands/commands'
import { useSettings } from '@/stores/settings/settings'
import { defineSetting } from '@/app/hooks/declarations'
import type { ExtensionSetting } from '@/app/hooks/Extension'
import { addFields } from './litegraph/addMembers'
import { $el } from './ui/element'

/** Packs index the settings by id, where the store has maps. */
function asRecord<Value>(
  ids: () => Iterable<string>,
  read: (id: string) => Value,
): Record<string, Value> {
  const has = (id: string | symbol): boolean => [...ids()].includes(id as string)
  return new Proxy(
    {},
    {
      get: (_, id) => (typeof id === 'string' ? read(id) : undefined),
      has: (_, id) => has(id),
      ownKeys: () => [...new Set(ids())],
      getOwnPropertyDescriptor: (_, id) =>
        has(id) ? { enumerable: true, configurable: true } : undefined,
    },
  )
}

/** `app.ui.settings`. It emits `ID.change` for each change of a setting. */
export class ComfySettingsDialog extends EventTarget {
  private readonly store = useSettings()
  readonly element = $el('div.comfy-settings')
  readonly settingsLookup: Record<string, ExtensionSetting | undefined> = asRecord(
    () => this.store.definitions.keys(),
    (id) => this.store.definitions.get(id) as ExtensionSetting | undefined,
  )
  readonly settingsParamLookup = this.settingsLookup
  readonly settingsValues = asRecord(
    () => this.store.values.keys(),
    (id) => this.store.values.get(id),
  )

  constructor() {
    super()
    this.store.changed.on((id, value, oldValue) =>
      this.dispatchEvent(new CustomEvent(`${id}.change`, { detail: { value, oldValue } })),
    )
  }

  addSetting(setting: ExtensionSetting): { value: unknown } {
    return defineSetting(setting)
  }

  getSettingValue(id: string, fallback?: unknown): unknown {
    return this.store.get(id) ?? fallback
  }

  getSettingDefaultValue(id: string): unknown {
    return this.store.definitions.get(id)?.defaultValue
  }

  setSettingValue(id: string, value: unknown): void {
    void this.store.set(id, value)
  }

  setSettingValueAsync(id: string, value: unknown): Promise<void> {
    return this.store.set(id, value)
  }

  show(): void {
    void useCommands().execute('Comfy.ShowSettingsDialog')
  }
}

/** `app.ui` has its settings from the start. Its other members come with the rest of the surface. */
export function offerSettings(app: object): void {
  addFields(app, { ui: { settings: new ComfySettingsDialog() } })
}
