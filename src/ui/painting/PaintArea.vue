<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue'
import type { Point } from '@/graph'
import { followDrag, shareIn } from '../pointerDrag'
import type { Patch } from './Edit'
import type { Layer } from './Layer'
import { isBrush, startTool, type ToolSettings, type Touch } from './tools'
import { useView } from './useView'
import { useViewGestures } from './useViewGestures'

const MIDDLE_BUTTON = 1
/** The right button, and a pen's barrel button and other end. */
const ERASING_BUTTONS = [2, 5]
const MARGIN_WHEN_MOVABLE = 16
const PIXELATED_FROM_SCALE = 3

/** Paints on a layer with the pointer. The slot holds what is shown, at the layer's size. */
const props = defineProps<{
  layer: Layer
  settings: ToolSettings
  picture?: Layer
  /** The user can zoom and pan. Otherwise the layer is fitted to the box. */
  isMovable?: boolean
  /** A press pans, whatever the tool. */
  isPanning?: boolean
}>()
const emit = defineEmits<{ edit: [undo: Patch[]] }>()

const frame = useTemplateRef('frame')
const sheet = useTemplateRef('sheet')
const view = useView(frame, () => props.layer.size, props.isMovable ? MARGIN_WHEN_MOVABLE : 0)
const { placement } = view
if (props.isMovable) useViewGestures(frame, view)

const isBusy = shallowRef(false)
const pointer = shallowRef<Point>()
const pans = computed(() => props.isPanning || props.settings.tool === 'pan')
const ring = computed(() => {
  if (!pointer.value || pans.value || !isBrush(props.settings.tool)) return undefined
  const side = props.settings.size * placement.value.scale
  const [x, y] = pointer.value.map((middle) => middle - side / 2)
  return { width: `${side}px`, height: `${side}px`, translate: `${x}px ${y}px` }
})
/** Where a straight line starts. */
let lastTouch: Touch | undefined

function touchOf(event: PointerEvent): Touch {
  const [x, y] = shareIn(sheet.value!, event)
  const pressure = event.pointerType === 'pen' ? event.pressure : 1
  return { point: [x * props.layer.width, y * props.layer.height], pressure }
}

function pan(press: PointerEvent): void {
  let last = press
  const move = (event: PointerEvent): void => {
    view.panBy(event.clientX - last.clientX, event.clientY - last.clientY)
    last = event
  }
  followDrag(press, { move, end() {}, cancel() {} })
}

function paint(press: PointerEvent): void {
  const { layer, picture, settings } = props
  const erases = press.altKey || ERASING_BUTTONS.includes(press.button)
  const start = (press.shiftKey && isBrush(settings.tool) && lastTouch) || touchOf(press)
  const use = startTool({ ...settings }, { layer, picture, erases }, start)
  const reach = (event: PointerEvent): void => use.move((lastTouch = touchOf(event)))
  reach(press)
  isBusy.value = true
  followDrag(press, {
    move(event) {
      // Only a secure origin is told of the moves between two frames.
      const moves = event.getCoalescedEvents?.() ?? []
      if (sheet.value) (moves.length ? moves : [event]).forEach(reach)
    },
    end() {
      use.finish()
      isBusy.value = false
      const { patches } = use.edit
      if (patches.length) emit('edit', patches)
    },
    cancel() {
      use.edit.cancel()
      isBusy.value = false
    },
  })
}

function start(press: PointerEvent): void {
  if (!press.isPrimary || isBusy.value) return
  if (!pans.value && press.button !== MIDDLE_BUTTON) paint(press)
  else if (props.isMovable) pan(press)
}

function hover(event: PointerEvent): void {
  const [x, y] = shareIn(frame.value!, event)
  pointer.value = [x * frame.value!.clientWidth, y * frame.value!.clientHeight]
}

defineExpose({ view, isBusy })
</script>

<template>
  <div
    ref="frame"
    data-paint-area
    tabindex="-1"
    class="relative touch-none overflow-hidden outline-none select-none"
    :class="pans ? 'cursor-grab active:cursor-grabbing' : 'cursor-crosshair'"
    @pointerdown="start"
    @pointermove="hover"
    @pointerleave="pointer = undefined"
    @contextmenu.prevent
  >
    <div
      ref="sheet"
      data-sheet
      class="pointer-events-none absolute origin-top-left"
      :style="{
        width: `${layer.width}px`,
        height: `${layer.height}px`,
        transform: `translate(${placement.x}px, ${placement.y}px) scale(${placement.scale})`,
        imageRendering: placement.scale >= PIXELATED_FROM_SCALE ? 'pixelated' : undefined,
      }"
    >
      <slot />
    </div>
    <div
      v-if="ring"
      class="pointer-events-none absolute rounded-full border border-white outline outline-black/70 will-change-transform"
      :style="ring"
    />
  </div>
</template>
