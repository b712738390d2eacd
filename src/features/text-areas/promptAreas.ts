/** Text areas of widgets, wherever they are: on a node, in a panel, or made by an extension. */

/** Listens ahead of the area's own listeners and of the editor's shortcuts. */
export function onPromptEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (area: HTMLTextAreaElement, event: WindowEventMap[Type]) => void,
): void {
  const hear = (event: WindowEventMap[Type]): void => {
    const { target } = event
    if (
      target instanceof HTMLTextAreaElement &&
      target.matches('.comfy-multiline-input:read-write')
    )
      listener(target, event)
  }
  addEventListener(type, hear, { capture: true })
}

/** Edits the focused area as typing does, so that its own undo and its listeners follow. */
export function replaceRange(
  area: HTMLTextAreaElement,
  start: number,
  end: number,
  text: string,
): void {
  area.setSelectionRange(start, end)
  // Deprecated, but nothing else leaves the browser's undo stack whole.
  document.execCommand('insertText', false, text)
}

/** The bottom left of the character at `index`, in the window. */
export function placeOfCharacter(area: HTMLTextAreaElement, index: number): [x: number, y: number] {
  // A text area does not tell, so its text is laid out again in a copy.
  const { font, padding, textRendering } = getComputedStyle(area)
  const [copy, marker] = [document.createElement('div'), document.createElement('span')]
  Object.assign(copy.style, {
    font,
    padding,
    textRendering,
    position: 'fixed',
    width: `${area.clientWidth}px`,
    whiteSpace: 'pre-wrap',
    overflowWrap: 'break-word',
  })
  marker.textContent = area.value.slice(index)
  copy.append(area.value.slice(0, index), marker)
  document.body.append(copy)
  const [origin, [line]] = [copy.getBoundingClientRect(), marker.getClientRects()]
  copy.remove()

  const box = area.getBoundingClientRect()
  const scale = box.width / area.offsetWidth
  return [
    box.left + (line.left - origin.left) * scale,
    box.top + (line.bottom - origin.top - area.scrollTop) * scale,
  ]
}
