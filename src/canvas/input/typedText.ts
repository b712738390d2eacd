/** Text in a field that the model does not have yet. */
export interface TypedText {
  field: HTMLElement
  /** Gives the text to the model. If that refuses it, the field shows why and this returns false. */
  take(): boolean
  drop(): void
}

const pending = new Set<TypedText>()
/** The field that has had input since its last `change` event. */
let unchanged: EventTarget | undefined
let isTaking = false

/** Call the result when the text has been taken or dropped, or the field is gone. */
export function holdTypedText(text: TypedText): () => void {
  pending.add(text)
  return () => void pending.delete(text)
}

/** Fields that act on `change`, as those of extensions do, need not announce themselves. */
export function watchFields(): void {
  // A slider's or a list's `input` is a plain event.
  const follow = (event: Event): void =>
    void (unchanged = event instanceof InputEvent ? event.composedPath()[0] : undefined)
  addEventListener('input', follow, { capture: true })
  for (const type of ['change', 'focusout'])
    addEventListener(type, () => (unchanged = undefined), { capture: true })
}

const isInSight = (field: HTMLElement): boolean =>
  field.getClientRects().length > 0 && getComputedStyle(field).visibility === 'visible'

/** Takes whatever is being typed into the model, and returns the fields whose text was refused. */
export function takeTypedText(): HTMLElement[] {
  // Taking text is an edit, and an edit begins by taking text.
  if (isTaking) return []
  isTaking = true
  try {
    const field = unchanged
    unchanged = undefined
    field?.dispatchEvent(new Event('change', { bubbles: true }))
    return [...pending].flatMap((text) => {
      if (text.take()) return []
      if (isInSight(text.field)) return text.field
      // Nobody could see why it stops a run.
      text.drop()
      return []
    })
  } finally {
    isTaking = false
  }
}

/** For when what the fields belong to goes out of sight. */
export function dropTypedText(): void {
  for (const text of [...pending]) text.drop()
}
