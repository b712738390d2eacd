import type { Rect } from '@/graph'
import { keepInWindow } from '../keepInWindow'
import { holdTypedText } from '../input/typedText'

const MIN_WIDTH = 180
const MIN_HEIGHT = 28

export interface PromptRequest {
  title: string
  value: string
  /** Returns a message to refuse the text, which leaves the field open. */
  accept(text: string): string | void
  /** What the field should cover, in window coordinates. */
  over: Rect
}

/**
 * A one-line field over the canvas. Enter or a press elsewhere accepts it, and Escape drops it.
 * Refused text stays, until it is mended or the user goes back to the canvas.
 */
export function openPrompt({ title, value, accept, over }: PromptRequest): HTMLElement {
  const dialog = Object.assign(document.createElement('div'), { className: 'graphdialog' })
  const label = Object.assign(document.createElement('span'), {
    className: 'name',
    textContent: title,
  })
  const input = Object.assign(document.createElement('input'), {
    className: 'value',
    value,
    ariaLabel: title,
    spellcheck: false,
  })
  const complaint = Object.assign(document.createElement('p'), { role: 'alert', hidden: true })
  dialog.append(label, input, complaint)

  const [width, height] = [Math.max(over[2], MIN_WIDTH), Math.max(over[3], MIN_HEIGHT)]
  Object.assign(dialog.style, { width: `${width}px`, height: `${height}px` })

  const opener = document.activeElement
  const listening = new AbortController()
  const close = (): void => {
    listening.abort()
    release()
    if (document.activeElement === input && opener instanceof HTMLElement) opener.focus()
    dialog.remove()
  }
  // The field cannot hold line breaks, so an untouched value must not be written back.
  const untouched = input.value
  let isSubmitting = false
  const submit = (): boolean => {
    if (isSubmitting) return true
    isSubmitting = true
    let refusal: string | void
    try {
      refusal = input.value === untouched ? undefined : accept(input.value)
    } finally {
      isSubmitting = false
    }
    if (typeof refusal !== 'string') {
      close()
      return true
    }
    Object.assign(complaint, { textContent: refusal, hidden: false })
    input.ariaInvalid = 'true'
    return false
  }
  const release = holdTypedText({
    field: input,
    take: () => input.value === untouched || submit(),
    drop: close,
  })
  const { signal } = listening
  input.addEventListener(
    'keydown',
    (event) => {
      if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return
      // Ctrl+Enter goes on to run the workflow, with the new value in it.
      if (!event.ctrlKey && !event.metaKey) event.stopPropagation()
      if (event.key === 'Escape') close()
      else submit()
    },
    { signal },
  )
  input.addEventListener('blur', () => document.hasFocus() && submit(), { signal })
  addEventListener('wheel', (event) => event.target !== input && submit(), {
    signal,
    capture: true,
  })
  addEventListener(
    'pointerdown',
    ({ target }) => !complaint.hidden && target instanceof HTMLCanvasElement && close(),
    { signal, capture: true },
  )
  input.addEventListener('input', () => {
    complaint.hidden = true
    input.ariaInvalid = null
  })

  // Extensions close it themselves.
  document.body.append(Object.assign(dialog, { close }))
  keepInWindow(dialog, over[0], over[1] + (over[3] - height) / 2)
  input.focus()
  input.select()
  return dialog
}
