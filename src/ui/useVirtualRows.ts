import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/vue-virtual'
import { computed, watch, type CSSProperties, type Ref } from 'vue'
import { interfaceScale } from './theme/scale'

interface Options<Item> {
  scroller: Readonly<Ref<HTMLElement | null>>
  items(): readonly Item[]
  /** In pixels, at an interface scale of 1. */
  rowHeight: number
  /** The index of the row that the keys act on. It is kept in view, and always in the DOM. */
  active: Readonly<Ref<number>>
}

interface VirtualRows<Item> {
  rows: Readonly<Ref<{ item: Item; index: number; style: CSSProperties }[]>>
  /** For the element that holds the rows. */
  holderStyle: Readonly<Ref<CSSProperties>>
}

/** The rows of a long list that are worth rendering, each with the style that places it. */
export function useVirtualRows<Item>(options: Options<Item>): VirtualRows<Item> {
  const { scroller, items, active } = options
  const rowHeight = computed(() => Math.round(options.rowHeight * interfaceScale.value))
  const virtualizer = useVirtualizer(
    computed(() => {
      const kept = active.value
      return {
        count: items().length,
        getScrollElement: () => scroller.value,
        estimateSize: () => rowHeight.value,
        overscan: 4,
        rangeExtractor: (range: Range) =>
          [...new Set([...defaultRangeExtractor(range), kept])]
            .filter((index) => index >= 0 && index < range.count)
            .sort((a, b) => a - b),
      }
    }),
  )

  function showActive(): void {
    const element = scroller.value
    if (!element || active.value < 0) return
    const top = active.value * rowHeight.value
    const lowest = top + rowHeight.value - element.clientHeight
    element.scrollTop = Math.min(top, Math.max(lowest, element.scrollTop))
  }
  watch(rowHeight, () => virtualizer.value.measure())
  watch([active, scroller], showActive, { flush: 'post' })

  return {
    rows: computed(() =>
      virtualizer.value.getVirtualItems().flatMap(({ index, start }) => {
        const place = { inset: `${start}px 0 auto`, height: `${rowHeight.value}px` }
        const style: CSSProperties = { position: 'absolute', ...place }
        return index < items().length ? { item: items()[index], index, style } : []
      }),
    ),
    holderStyle: computed(() => ({
      position: 'relative',
      height: `${items().length * rowHeight.value}px`,
    })),
  }
}
