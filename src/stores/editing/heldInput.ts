/**
 * Holds back what the user does while a batch is being fixed, and plays it afterwards, as the
 * browser does by itself for a page that is busy. Text still appears as it is typed. This works
 * on the page's events, so it covers packs' own widgets too.
 */
import { nextTask } from '@/base/nextTask'
import { isTextField } from '@/canvas/input/listeners'
import { useCommands } from '../commands/commands'
import { useEditor } from '../editor'
import { isField, PinnedFields } from './PinnedFields'

const PRESSES = ['pointerdown', 'mousedown']
const DRAGS = ['pointermove', 'pointerup', 'pointercancel', 'mousemove', 'mouseup']
/** What the browser would do about these, it would do a second time when they are played. */
const ACTIONS = ['click', 'dblclick', 'contextmenu', 'submit', 'drop']
const TYPING = ['keydown', 'keyup', 'beforeinput', 'input', 'change', 'paste']
/** Outside a text field these act on the selection, which a held click may be about to change. */
const COPYING = ['cut', 'copy']
const FOCUS = ['focus', 'focusin', 'blur', 'focusout']
const COMPOSING = ['compositionstart', 'compositionend']

/** A pack may be waiting for an answer in a dialog, or in an element of its own outside the shell. */
const NEVER_HELD = 'dialog, [role=dialog], [role=alertdialog], [data-never-held]'

interface HeldEvent {
  copy: Event
  target: Element
  /** What its field held by then. */
  value?: string
}

const held: HeldEvent[] = []
const fields = new PinnedFields()
let holders = 0
let isPlaying = false
let isDispatching = false
/** Where the button went down, which would have captured the pointer. */
let pressed: Element | undefined

/** The original is emptied when its event is over. */
function copyOfTransfer(original: DataTransfer | null): DataTransfer {
  const copy = new DataTransfer()
  for (const type of original?.types ?? [])
    if (type !== 'Files') copy.setData(type, original!.getData(type))
  for (const file of original?.files ?? []) copy.items.add(file)
  return copy
}

function copyOf(event: Event): Event {
  const { type, bubbles, cancelable } = event
  if (event instanceof ClipboardEvent) {
    const clipboardData = copyOfTransfer(event.clipboardData)
    return new ClipboardEvent(type, { bubbles, cancelable, clipboardData })
  }
  if (event instanceof DragEvent) {
    const { clientX, clientY } = event
    const dataTransfer = copyOfTransfer(event.dataTransfer)
    return new DragEvent(type, { bubbles, cancelable, clientX, clientY, dataTransfer })
  }
  return new (event.constructor as typeof Event)(type, event)
}

function isMeant(event: Event, target: Element): boolean {
  if (event.type.endsWith('move') && !pressed) return false
  if (COPYING.includes(event.type) && isTextField(target)) return false
  if (event.type === 'wheel' && target !== useEditor().canvas.canvas) return false
  const isOurs = target === document.body || target.closest('#weft') !== null
  return isOurs && !target.closest(NEVER_HELD)
}

function hear(event: Event): void {
  if ((holders === 0 && held.length === 0) || isDispatching || !event.isTrusted) return
  const { type } = event
  const target = (DRAGS.includes(type) && pressed) || event.target
  if (!(target instanceof Element) || !isMeant(event, target)) return
  event.stopImmediatePropagation()
  const isShortcut = event instanceof KeyboardEvent && useCommands().commandFor(event)
  if (isShortcut || [...ACTIONS, ...COPYING, 'wheel'].includes(type)) event.preventDefault()
  if (PRESSES.includes(type)) pressed = target
  else if (type === 'pointerup' || type === 'pointercancel') pressed = undefined
  const value = isField(target) ? fields.pin(target) : undefined
  // The view must not move under a held click. Only now, since such a listener slows scrolling.
  addEventListener('wheel', hear, { capture: true, passive: false })
  held.push({ copy: copyOf(event), target, value })
}

/** Keys that were meant for a field that a held click has only now opened. */
function typeLate({ key, ctrlKey, metaKey }: KeyboardEvent): void {
  if (key === 'Backspace') document.execCommand('delete')
  else if ([...key].length === 1 && !ctrlKey && !metaKey)
    document.execCommand('insertText', false, key)
}

function dispatch({ copy, target, value }: HeldEvent): void {
  if (isField(target) && value !== undefined) {
    fields.advance(target, value)
    if (!held.some((later) => later.target === target)) fields.unpin(target)
  }
  // Only the browser's own event can write to the clipboard.
  if (COPYING.includes(copy.type)) return void document.execCommand(copy.type)
  const { activeElement } = document
  const isLate = copy instanceof KeyboardEvent && !isTextField(target) && isTextField(activeElement)
  if (!isLate || held.some((later) => later.target === activeElement)) target.dispatchEvent(copy)
  else if (activeElement?.dispatchEvent(copy) && copy.type === 'keydown') typeLate(copy)
}

async function play(): Promise<void> {
  if (isPlaying) return
  isPlaying = true
  while (held.length) {
    await nextTask()
    // One of the events may have been a press of Run, which holds those that follow it.
    if (holders > 0) break
    isDispatching = true
    try {
      dispatch(held.shift()!)
    } finally {
      isDispatching = false
    }
  }
  if (held.length === 0) {
    pressed = undefined
    removeEventListener('wheel', hear, true)
  }
  isPlaying = false
}

/** For a document that is about to leave the graph: its fields will not be there to play to. */
export function takeHeldText(): void {
  for (const event of held.filter(({ copy }) => copy.type === 'input')) {
    held.splice(held.indexOf(event), 1)
    dispatch(event)
  }
}

/** Call it at start-up, ahead of all other listeners. */
export function watchInput(): void {
  for (const type of [
    ...PRESSES,
    ...DRAGS,
    ...ACTIONS,
    ...TYPING,
    ...COPYING,
    ...FOCUS,
    ...COMPOSING,
  ])
    addEventListener(type, hear, true)
}

/** @returns The function that lets go. */
export function holdInput(): () => void {
  let isHolding = true
  holders++
  return () => {
    if (isHolding && --holders === 0) void play()
    isHolding = false
  }
}
