/** Entries are displayed this many at a time. */
const PAGE = 100
const MIN_LENGTH = 5 * PAGE
/** How near its end a list is scrolled, in CSS pixels, when the next page appears. */
const REACH = 600

const lists = new WeakMap<HTMLElement, LongList>()

/**
 * Keeps a menu of thousands of entries quick. All are in the page, as extensions expect, but only
 * a stretch round the highlight is displayed, and that grows as the user scrolls.
 */
export class LongList {
  private entries: Element[] = []
  private range: [from: number, to: number] = [0, 0]

  static attach(root: HTMLElement): void {
    if (root.childElementCount >= MIN_LENGTH) lists.set(root, new LongList(root))
  }

  static of(root: HTMLElement): LongList | undefined {
    return lists.get(root)
  }

  private constructor(private readonly root: HTMLElement) {
    root.classList.add('is-long')
    root.addEventListener('scroll', () => this.grow(), { passive: true })
    // An extension that rearranges the entries gets all of them displayed.
    new MutationObserver(() => root.classList.remove('is-long')).observe(root, { childList: true })
    this.restart()
  }

  /** Call when the filter has hidden other entries. */
  restart(): void {
    const selector = '.litemenu-entry:not([hidden]), :not(.is-filtered) > .litemenu-folder'
    this.entries = [...this.root.querySelectorAll(selector)]
    this.display(0, PAGE)
  }

  reveal(entry: Element): void {
    const index = this.entries.indexOf(entry)
    if (index < this.range[0] || index >= this.range[1]) this.display(index - PAGE, index + PAGE)
  }

  private grow(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.root
    const [from, to] = this.range
    if (scrollTop < REACH && from > 0) {
      this.display(from - PAGE, to)
      this.root.scrollTop = scrollTop + this.root.scrollHeight - scrollHeight
    } else if (scrollHeight - scrollTop - clientHeight < REACH && to < this.entries.length) {
      this.display(from, to + PAGE)
    }
  }

  private display(start: number, to: number): void {
    const from = Math.max(0, start)
    const heading = this.entries
      .slice(0, from)
      .findLast((entry) => entry.classList.contains('litemenu-folder'))
    const wanted = new Set([...(heading ? [heading] : []), ...this.entries.slice(from, to)])
    for (const entry of this.root.querySelectorAll('.is-near'))
      entry.classList.toggle('is-near', wanted.has(entry))
    for (const entry of wanted) entry.classList.toggle('is-near', true)
    this.range = [from, to]
  }
}
