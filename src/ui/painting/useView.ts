import { useElementSize } from '@vueuse/core'
import { computed, shallowRef, type Ref } from 'vue'
import type { Point, Size } from '@/graph'
import { clamp } from '@/base/geometry'

const LARGEST_SCALE = 40
/** How far out the user can zoom, as a share of the scale that fits. */
const SMALLEST_SHARE = 0.25
/** How much of the picture stays in sight, in CSS pixels. */
const KEPT_IN_SIGHT = 48
/** With a scale in such steps, the canvases of a layer meet on whole pixels and show no seams. */
const SCALE_STEPS = 512

/** Where the picture's corner is in the frame, and how many CSS pixels one of its own takes. */
export interface Placement {
  x: number
  y: number
  scale: number
}

export interface View {
  placement: Readonly<Ref<Placement>>
  /** About a point in the frame, or else about its middle. */
  zoomBy(factor: number, about?: Point): void
  panBy(dx: number, dy: number): void
  fit(): void
}

/** Keeps a picture fitted to its frame until the user moves it. */
export function useView(frame: Ref<HTMLElement | null>, size: () => Size, margin: number): View {
  const { width, height } = useElementSize(frame)
  const chosen = shallowRef<Placement>()
  const fitted = computed((): Placement => {
    const [ownWidth, ownHeight] = size()
    const scales = [(width.value - 2 * margin) / ownWidth, (height.value - 2 * margin) / ownHeight]
    const scale = Math.max(Math.min(...scales), 1 / SCALE_STEPS)
    return {
      x: (width.value - ownWidth * scale) / 2,
      y: (height.value - ownHeight * scale) / 2,
      scale,
    }
  })
  const exact = computed(() => chosen.value ?? fitted.value)

  function place({ x, y, scale }: Placement): void {
    const inSight = (start: number, length: number, room: number): number =>
      clamp(start, KEPT_IN_SIGHT - length * scale, room - KEPT_IN_SIGHT)
    const [ownWidth, ownHeight] = size()
    chosen.value = {
      x: inSight(x, ownWidth, width.value),
      y: inSight(y, ownHeight, height.value),
      scale,
    }
  }

  return {
    placement: computed(() => {
      const snapped = (value: number, steps = 1): number =>
        Math.floor(value * steps * devicePixelRatio) / (steps * devicePixelRatio)
      const { x, y, scale } = exact.value
      return { x: snapped(x), y: snapped(y), scale: snapped(scale, SCALE_STEPS) }
    }),
    zoomBy(factor, [aboutX, aboutY] = [width.value / 2, height.value / 2]) {
      const { x, y, scale: before } = exact.value
      const largest = Math.max(LARGEST_SCALE, fitted.value.scale)
      const scale = clamp(before * factor, fitted.value.scale * SMALLEST_SHARE, largest)
      const growth = scale / before
      place({ x: aboutX + (x - aboutX) * growth, y: aboutY + (y - aboutY) * growth, scale })
    },
    panBy: (dx, dy) => place({ ...exact.value, x: exact.value.x + dx, y: exact.value.y + dy }),
    fit: () => (chosen.value = undefined),
  }
}
