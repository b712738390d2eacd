import { isTextField } from '@/canvas/input/listeners'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import { edit } from '@/stores/editing/edit'
import { readFrom, writeTo } from './formats'
import { keepCopy } from './lastCopy'

/** Whether the event is meant for the graph, and not for text, a dialog or an app that hides it. */
function isForGraph({ input, canvas }: LGraphCanvas, { defaultPrevented }: Event): boolean {
  // Not the event's target: in Firefox that stays the last text field after the focus has left it.
  const focused = document.activeElement
  const isInDialog = focused?.closest('[aria-modal=true]') != null
  const isHidden = getComputedStyle(canvas).visibility === 'hidden'
  return !defaultPrevented && !isTextField(focused) && !isInDialog && !isHidden && !input.gesture
}

/** Text that was selected before a press on the canvas stays selected, and is not what is meant. */
const isCopyingText = (canvas: LGraphCanvas): boolean =>
  document.activeElement !== canvas.canvas && getSelection()?.isCollapsed === false

/** Copies for a menu. Unlike `navigator.clipboard`, this works over plain HTTP too. */
export function copySelection(canvas: LGraphCanvas): void {
  const text = canvas.copyToClipboard()
  const write = (event: ClipboardEvent): void => {
    if (text && event.clipboardData) writeTo(event.clipboardData, text)
    event.preventDefault()
  }
  addEventListener('copy', write, { capture: true })
  if (text) document.execCommand('copy')
  removeEventListener('copy', write, { capture: true })
}

export function listenToClipboard(canvas: LGraphCanvas, removeCopied: () => void): void {
  function copy(event: ClipboardEvent): void {
    if (!event.clipboardData || !isForGraph(canvas, event) || isCopyingText(canvas)) return
    const text = canvas.copyToClipboard()
    if (!text) return
    writeTo(event.clipboardData, text)
    event.preventDefault()
    if (event.type === 'cut') edit(removeCopied)
  }
  document.addEventListener('copy', copy)
  document.addEventListener('cut', copy)

  // A paste event does not say which keys caused it.
  let connectInputs = false
  const noteKeys = ({ type, shiftKey, ctrlKey, metaKey }: KeyboardEvent): void => {
    connectInputs = type === 'keydown' && shiftKey && (ctrlKey || metaKey)
  }
  addEventListener('keydown', noteKeys, { capture: true })
  addEventListener('keyup', noteKeys, { capture: true })

  function paste(event: ClipboardEvent): void {
    const text = isForGraph(canvas, event) && event.clipboardData && readFrom(event.clipboardData)
    if (!text) return
    event.preventDefault()
    keepCopy(text)
    edit(() => canvas.pasteFromClipboard({ connectInputs }))
  }
  // Ahead of the listener that opens pasted workflows.
  addEventListener('paste', paste, { capture: true })
}
