<script setup lang="ts" generic="Item extends Box">
import { useTemplateRef } from 'vue'
import type { Point, Size } from '@/graph'
import { arrowStep, shareIn } from '@/ui/pointerDrag'
import { moved, resized, spanned, within, type Box, type Handle } from './boxes'

/** Less than this, in CSS pixels, is a click and draws no box. */
const SHORTEST_DRAG = 4
const HANDLES = [-1, 0, 1]
  .flatMap((y) => [-1, 0, 1].map((x): Handle => [x, y]))
  .filter(([x, y]) => x || y)

/** Boxes over a picture, to draw, move and resize. The slot fills each box. */
const props = defineProps<{
  size: Size
  picture?: string
  boxes: Item[]
  /** The box that has handles. */
  selected?: number
  ratio?: number
  /** Darkens what lies outside the first box. */
  dimsOutside?: boolean
  labelOf(box: Item, index: number): string
  colourOf?(box: Item): string | undefined
}>()
const emit = defineEmits<{
  /** Without an index, the box is a new one. Without a box, nothing has changed so far. */
  drag: [press: PointerEvent, boxAt: (event: PointerEvent) => Box | undefined, index?: number]
  select: [index?: number]
  change: [box: Box, index: number]
  remove: [index: number]
}>()

const stage = useTemplateRef('stage')

function pointOf(event: PointerEvent): Point {
  const [x, y] = shareIn(stage.value!, event)
  return [x * props.size[0], y * props.size[1]]
}

function draw(press: PointerEvent): void {
  const corner = pointOf(press)
  emit('select')
  emit('drag', press, (event) =>
    Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < SHORTEST_DRAG
      ? undefined
      : spanned(corner, pointOf(event), props.size, props.ratio),
  )
}

function grab(press: PointerEvent, index: number, handle?: Handle): void {
  const { size, ratio } = props
  const box = within(props.boxes[index], size)
  const isWhole = box.width === size[0] && box.height === size[1]
  // A box that covers everything has nowhere to move, and leaves nowhere else to draw.
  if (!handle && isWhole) return draw(press)
  const [startX, startY] = pointOf(press)
  emit('select', index)
  const boxAt = (event: PointerEvent): Box => {
    const [x, y] = pointOf(event)
    const by: Point = [x - startX, y - startY]
    return handle ? resized(box, handle, by, size, ratio) : moved(box, by, size)
  }
  emit('drag', press, boxAt, index)
}

function handleKey(event: KeyboardEvent, index: number): void {
  const { size, ratio } = props
  const box = within(props.boxes[index], size)
  const step = arrowStep(event)
  if (step)
    emit(
      'change',
      event.altKey ? resized(box, [1, 1], step, size, ratio) : moved(box, step, size),
      index,
    )
  if (event.key !== 'Delete' && event.key !== 'Backspace') return
  event.preventDefault()
  emit('remove', index)
}

function placeOf(item: Item): Record<string, string> {
  const { x, y, width, height } = within(item, props.size)
  const share = (length: number, axis: number): string => `${(100 * length) / props.size[axis]}%`
  return { left: share(x, 0), top: share(y, 1), width: share(width, 0), height: share(height, 1) }
}

function handleStyle([x, y]: Handle): Record<string, string> {
  const cursor = `${['n', '', 's'][y + 1]}${['w', '', 'e'][x + 1]}-resize`
  return { left: `${50 + 50 * x}%`, top: `${50 + 50 * y}%`, cursor }
}
</script>

<template>
  <div class="grid min-h-0 flex-1 place-items-center p-1 [container-type:size]">
    <div
      ref="stage"
      data-stage
      class="relative cursor-crosshair touch-none bg-[#666]"
      :style="{
        width: `min(100cqw, ${(100 * size[0]) / size[1]}cqh)`,
        height: `min(100cqh, ${(100 * size[1]) / size[0]}cqw)`,
      }"
      @pointerdown.left.self="draw"
    >
      <div class="pointer-events-none absolute inset-0 overflow-hidden">
        <img v-if="picture" :src="picture" alt="" class="size-full" />
        <div
          v-if="dimsOutside"
          class="absolute shadow-[0_0_0_9999px_#0009]"
          :style="placeOf(boxes[0])"
        />
      </div>
      <div
        v-for="(box, index) in boxes"
        :key="index"
        role="group"
        tabindex="0"
        :aria-label="labelOf(box, index)"
        class="absolute cursor-move border-[1.5px] border-(--box) shadow-[0_0_0_1px_#0006]"
        :style="{ ...placeOf(box), '--box': colourOf?.(box) ?? '#fff' }"
        @pointerdown.left.self="grab($event, index)"
        @focus="emit('select', index)"
        @keydown="handleKey($event, index)"
      >
        <slot :box :index />
        <template v-if="index === selected">
          <span
            v-for="handle in HANDLES.filter(([x, y]) => !ratio || (x && y))"
            :key="String(handle)"
            :data-handle="handle"
            class="absolute z-10 size-2 -translate-1/2 rounded-xs border border-black/70 bg-white after:absolute after:-inset-1.5 pointer-coarse:after:-inset-3"
            :style="handleStyle(handle)"
            @pointerdown.left="grab($event, index, handle)"
          />
        </template>
      </div>
    </div>
  </div>
</template>
