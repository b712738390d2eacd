export interface KeyCombo {
  key: string
  /** Also stands for the Command key. */
  ctrl?: boolean
  alt?: boolean
  shift?: boolean
}

/** With Ctrl, these keys edit text, so a text field keeps them. */
const TEXT_EDITING_KEYS = /^([acvxyz]|arrow\w+|home|end|backspace|delete|insert)$/i

/** The one spelling of a combination, such as `Ctrl+Shift+Z`. */
export function spell({ key, ctrl, alt, shift }: KeyCombo): string {
  const name = key === ' ' ? 'Space' : key.charAt(0).toUpperCase() + key.slice(1)
  return [ctrl && 'Ctrl', alt && 'Alt', shift && 'Shift', name].filter(Boolean).join('+')
}

/** The reverse of `spell`. */
export function parseShortcut(shortcut: string): Required<KeyCombo> {
  const [, ctrl, alt, shift, name] = /^(Ctrl\+)?(Alt\+)?(Shift\+)?(.*)$/.exec(shortcut)!
  const key = name === 'Space' ? ' ' : name.length === 1 ? name.toLowerCase() : name
  return { key, ctrl: Boolean(ctrl), alt: Boolean(alt), shift: Boolean(shift) }
}

export function comboOf(event: KeyboardEvent): KeyCombo {
  // Option on a Mac, and any layout that is not Latin, turn letters into other characters.
  const letter = /^Key([A-Z])$/.exec(event.code)?.[1]
  const key = letter && !/^[ -~]$/.test(event.key) ? letter : event.key
  return { key, ctrl: event.ctrlKey || event.metaKey, alt: event.altKey, shift: event.shiftKey }
}

export function worksWhileTyping({ key, ctrl }: KeyCombo): boolean {
  return Boolean(ctrl) && !TEXT_EDITING_KEYS.test(key)
}
