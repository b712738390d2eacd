/** Time for an extension to finish an edit that waits for something, such as a request. */
export const BRACKET_LIMIT_MS = 1000

/**
 * Follows `beforeChange` and `afterChange`. An extension may forget the second or throw before it,
 * so a bracket that stays open lapses.
 */
export class ExtensionBracket {
  private depth = 0
  private isOfThisTask = false
  private timer?: ReturnType<typeof setTimeout>

  constructor(
    private readonly onLapse: () => void,
    private readonly isDragging: () => boolean,
  ) {}

  get isOpen(): boolean {
    return this.depth > 0
  }

  /** The code that opened it has returned since. */
  get isLeftOpen(): boolean {
    return this.isOpen && !this.isOfThisTask
  }

  open(): void {
    if (this.depth++ > 0) return
    this.isOfThisTask = true
    queueMicrotask(() => (this.isOfThisTask = false))
    this.lapseLater()
  }

  close(): void {
    if (--this.depth <= 0) this.reset()
  }

  reset(): void {
    this.depth = 0
    clearTimeout(this.timer)
  }

  private lapseLater(): void {
    this.timer = setTimeout(() => {
      if (this.isDragging()) return this.lapseLater()
      this.reset()
      this.onLapse()
    }, BRACKET_LIMIT_MS)
  }
}
