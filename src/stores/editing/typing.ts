import { takeTypedText } from '@/canvas/input/typedText'

/**
 * Takes text that is still being typed into the model, at once. Returns false if some of it is
 * refused: that stays in its field with the error, and gets the focus.
 */
export function endTyping(): boolean {
  const [refused] = takeTypedText()
  refused?.focus()
  return !refused
}
