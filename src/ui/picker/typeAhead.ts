export interface TypedAhead {
  text: string
  /** The keys that move in the list or choose from it, in the order pressed. */
  keys: string[]
}

const LIST_KEYS = new Set(['ArrowDown', 'ArrowUp', 'Enter'])

/**
 * Takes the keyboard while a picker's code loads, so that typing is neither lost nor taken for
 * shortcuts. It is a real field, for the sake of paste and input methods. Call the result to finish.
 */
export function catchTyping(label: string, cancel: () => void): () => TypedAhead {
  const field = document.createElement('input')
  const keys: string[] = []
  field.ariaLabel = label
  field.style.cssText = 'position: fixed; top: 0; opacity: 0; pointer-events: none'
  field.addEventListener('keydown', (event) => {
    event.stopPropagation()
    if (event.isComposing) return
    if (event.key === 'Escape') cancel()
    if (field.readOnly || !LIST_KEYS.has(event.key)) return
    keys.push(event.key)
    field.readOnly = event.key === 'Enter'
  })
  document.body.append(field)
  field.focus({ preventScroll: true })
  return () => {
    field.remove()
    return { text: field.value, keys: keys.splice(0) }
  }
}
