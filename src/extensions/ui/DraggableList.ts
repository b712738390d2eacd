/** Lets the items of a list be put in another order by their `.drag-handle`, and reports `dragend`. */
export class DraggableList extends EventTarget {
  private readonly listening = new AbortController()

  constructor(
    readonly listContainer: HTMLElement,
    readonly itemSelector: string,
  ) {
    super()
    const { signal } = this.listening
    listContainer.addEventListener('pointerdown', (event) => this.start(event), { signal })
  }

  getAllItems(): HTMLElement[] {
    return [...this.listContainer.querySelectorAll<HTMLElement>(this.itemSelector)]
  }

  dispose(): void {
    this.listening.abort()
  }

  private start(press: PointerEvent): void {
    const element = (press.target as Element).closest('.drag-handle')?.closest(this.itemSelector)
    if (!(element instanceof HTMLElement) || press.button !== 0) return
    press.preventDefault()
    const oldPosition = this.getAllItems().indexOf(element)
    const dragging = new AbortController()
    const signal = AbortSignal.any([dragging.signal, this.listening.signal])
    const end = (): void => {
      dragging.abort()
      element.classList.remove('is-draggable')
      const detail = { element, oldPosition, newPosition: this.getAllItems().indexOf(element) }
      this.dispatchEvent(new CustomEvent('dragend', { detail }))
    }
    element.classList.add('is-draggable')
    addEventListener('pointermove', ({ clientY }) => this.moveTo(element, clientY), { signal })
    addEventListener('pointerup', end, { signal })
    addEventListener('pointercancel', end, { signal })
  }

  private moveTo(element: HTMLElement, y: number): void {
    const others = this.getAllItems().filter((item) => item !== element)
    const above = others.findLast((item) => {
      const { top, height } = item.getBoundingClientRect()
      return top + height / 2 < y
    })
    if (above) above.after(element)
    else others[0]?.before(element)
  }
}
