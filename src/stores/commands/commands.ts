import { defineStore } from 'pinia'
import { computed, shallowReactive, toValue, type MaybeRefOrGetter } from 'vue'
import { isTextField } from '@/canvas/input/listeners'
import { useEditor } from '../editor'
import { packText, t } from '../text/i18n'
import { readBindings, withBinding, withoutBindings } from './keybindings'
import { useSettings } from '../settings/settings'
import { comboOf, spell, worksWhileTyping } from './shortcuts'
import { useToasts } from '../shell/toasts'

/** Something that the user can do, described once for menus, buttons and keys. */
export interface Command {
  /** The official editor's id, where it has the same command. */
  id: string
  label?: MaybeRefOrGetter<string>
  /** The classes of an icon, such as `pi pi-play`. */
  icon?: string
  /** Default keys, spelled as in `Ctrl+Alt+Shift+Z`. The first is the one that menus show. */
  shortcuts?: string[]
  /** Its default keys are left to the browser, whose own event then does the work, as for pasting. */
  hasNativeKeys?: boolean
  /** While this is false, the command is greyed out and its keys are left to the browser. */
  enabled?(): boolean
  /** It edits the workflow, and so is greyed out while the canvas is locked. */
  edits?: boolean
  /** For a command that toggles something: whether that is on. */
  active?(): boolean
  /** It leaves no edit unrecorded, so the graph need not be searched for one afterwards. */
  skipsHistory?: boolean
  function(...args: unknown[]): unknown
}

export const labelOf = (command: Command): string =>
  packText('commands', command.id, 'label') ?? String(toValue(command.label) ?? command.id)

const shortcutsIn = (bindings: Map<string, string>, id: string): string[] =>
  [...bindings].flatMap(([shortcut, bound]) => (bound === id ? shortcut : []))

export const useCommands = defineStore('commands', () => {
  const byId = shallowReactive(new Map<string, Command>())
  const defaults = shallowReactive(new Map<string, string>())
  const [added, removed] = ['NewBindings', 'UnsetBindings'].map((name) =>
    useSettings().define<unknown[]>({
      id: `Comfy.Keybinding.${name}`,
      type: 'hidden',
      defaultValue: [],
    }),
  )
  /** Command ids by shortcut: the user's own first, then the defaults that are left. */
  const bindings = computed(() => {
    const all = new Map(readBindings(added.value).filter(([, id]) => byId.has(id)))
    const unset = readBindings(removed.value)
    for (const [shortcut, id] of defaults) {
      const isUnset = unset.some((binding) => binding[0] === shortcut && binding[1] === id)
      if (!isUnset && !all.has(shortcut)) all.set(shortcut, id)
    }
    return all
  })

  function register(...commands: Command[]): void {
    for (const command of commands) {
      byId.set(command.id, command)
      for (const shortcut of command.shortcuts ?? []) defaults.set(shortcut, command.id)
    }
  }

  /** Binds an extension's key, unless one of the editor's own commands has it. */
  function offerShortcut(shortcut: string, id: string): void {
    if (!defaults.has(shortcut)) defaults.set(shortcut, id)
  }

  function unbind(shortcut: string): void {
    const byDefault = defaults.get(shortcut)
    added.value = withoutBindings(added.value, (each) => each === shortcut)
    if (byDefault && bindings.value.has(shortcut))
      removed.value = withBinding(removed.value, [shortcut, byDefault])
  }

  /** Takes the shortcut from whichever command has it. */
  function bind(shortcut: string, id: string): void {
    const byDefault = defaults.get(shortcut)
    const others = withoutBindings(added.value, (each) => each === shortcut)
    const unset = withoutBindings(
      removed.value,
      (each, of) => each === shortcut && of === byDefault,
    )
    added.value = byDefault === id ? others : withBinding(others, [shortcut, id])
    removed.value =
      byDefault && byDefault !== id ? withBinding(unset, [shortcut, byDefault]) : unset
  }

  /** Gives commands their default shortcuts back, also those that went to other commands. */
  function resetShortcuts(...ids: string[]): void {
    const isTheirs = (shortcut: string, id: string): boolean =>
      ids.some((each) => each === id || each === defaults.get(shortcut))
    added.value = withoutBindings(added.value, isTheirs)
    removed.value = withoutBindings(removed.value, (_, id) => ids.includes(id))
  }

  function hasOwnShortcuts(id: string): boolean {
    return String(shortcutsOf(id)) !== String(shortcutsIn(defaults, id))
  }

  function isEnabled(id: string): boolean {
    const command = byId.get(id)
    if (!command || (command.edits && useEditor().canvas.options.locked)) return false
    return command.enabled?.() ?? true
  }

  const shortcutsOf = (id: string): string[] => shortcutsIn(bindings.value, id)
  const shortcutOf = (id: string): string | undefined => shortcutsOf(id)[0]

  /** Never rejects: a command that fails tells the user. */
  async function execute(id: string, ...args: unknown[]): Promise<void> {
    const command = byId.get(id)
    if (!command || !isEnabled(id)) return
    try {
      await command.function(...args)
    } catch (error) {
      console.error(error)
      useToasts().fail(t('shell.commandFailed', { command: labelOf(command) }), error)
    }
    if (!command.skipsHistory) useEditor().history.commitSoon()
  }

  /** The id of the command that the key would run now. */
  function commandFor(event: KeyboardEvent): string | undefined {
    const { target, defaultPrevented, isComposing } = event
    if (defaultPrevented || isComposing || !event.key) return
    const combo = comboOf(event)
    if (isTextField(target) && !worksWhileTyping(combo)) return
    const isInDialog = target instanceof Element && target.closest('[aria-modal=true]') !== null
    const id = bindings.value.get(spell(combo))
    if (id === undefined || isInDialog || useEditor().canvas.input.gesture || !isEnabled(id)) return
    const command = byId.get(id)
    if (command?.hasNativeKeys && command.shortcuts?.includes(spell(combo))) return
    return id
  }

  function handleKey(event: KeyboardEvent): void {
    const id = commandFor(event)
    if (id === undefined) return
    event.preventDefault()
    void execute(id)
  }

  return {
    byId,
    bindings,
    register,
    offerShortcut,
    bind,
    unbind,
    resetShortcuts,
    hasOwnShortcuts,
    isEnabled,
    shortcutsOf,
    shortcutOf,
    execute,
    commandFor,
    handleKey,
  }
})
