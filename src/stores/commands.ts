import { defineStore } from 'pinia'
import { shallowReactive, toValue, type MaybeRefOrGetter } from 'vue'
import { isTextField } from '@/canvas/input/listeners'
import { useEditor } from './editor'
import { t } from './i18n'
import { comboOf, spell, worksWhileTyping } from './shortcuts'
import { useToasts } from './toasts'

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
  /** For a command that toggles something: whether that is on. */
  active?(): boolean
  function(...args: unknown[]): unknown
}

export const labelOf = (command: Command): string => toValue(command.label) ?? command.id

export const useCommands = defineStore('commands', () => {
  const byId = shallowReactive(new Map<string, Command>())
  /** Command ids by shortcut. */
  const bindings = shallowReactive(new Map<string, string>())

  function register(...commands: Command[]): void {
    for (const command of commands) {
      byId.set(command.id, command)
      for (const shortcut of command.shortcuts ?? []) bindings.set(shortcut, command.id)
    }
  }

  /** Binds an extension's key, unless one of the editor's own commands has it. */
  function offerShortcut(shortcut: string, id: string): void {
    if (!bindings.has(shortcut)) bindings.set(shortcut, id)
  }

  function isEnabled(id: string): boolean {
    return byId.has(id) && (byId.get(id)?.enabled?.() ?? true)
  }

  function shortcutOf(id: string): string | undefined {
    return [...bindings].find(([, bound]) => bound === id)?.[0]
  }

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
    useEditor().history.commitSoon()
  }

  function handleKey(event: KeyboardEvent): void {
    const { target, defaultPrevented, isComposing } = event
    if (defaultPrevented || isComposing || !event.key) return
    const combo = comboOf(event)
    if (isTextField(target) && !worksWhileTyping(combo)) return
    const isInDialog = target instanceof Element && target.closest('[aria-modal=true]') !== null
    const id = bindings.get(spell(combo))
    if (id === undefined || isInDialog || useEditor().canvas.input.gesture || !isEnabled(id)) return
    const command = byId.get(id)
    if (command?.hasNativeKeys && command.shortcuts?.includes(spell(combo))) return
    event.preventDefault()
    void execute(id)
  }

  return { byId, bindings, register, offerShortcut, isEnabled, shortcutOf, execute, handleKey }
})
