<script setup lang="ts">
import { onMounted, onScopeDispose, shallowRef, useTemplateRef } from 'vue'
import type { Point, Size } from '@/graph'
import { centreOf, containsPoint, containsRect } from '@/base/geometry'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { coloursChanged } from '@/ui/theme/canvasColours'
import { paintPicture } from './picture'
import { frameOf, MAP_SIZE, toGraph, type Projection } from './projection'

/** Edits come in runs, as in typing, and the picture waits for a pause. */
const PAUSE_MS = 150

const { canvas, history } = useEditor()
const picture = useTemplateRef('picture')
const frame = useTemplateRef('frame')
const projection = shallowRef<Projection>()
let timer: number | undefined
let isStale = false
let frameStyle = ''
let frameSize: Size | undefined
/** While the map is dragged: from the pointer to the middle of the view, in graph units. */
let grip: Point | undefined

/** It runs in each frame of a pan, so it writes the style itself and only if that changed. */
function moveFrame(): void {
  if (!projection.value || !frame.value) return
  const [x, y, width, height] = frameOf(projection.value, canvas.ds.visible_area)
  // While the view moves the frame is stretched, which needs no layout and no painting.
  if (!canvas.isViewMoving || !frameSize) frameSize = [width, height]
  const stretch = `scale(${width / frameSize[0] || 1},${height / frameSize[1] || 1})`
  const style = `transform:translate(${x}px,${y}px) ${stretch};width:${frameSize[0]}px;height:${frameSize[1]}px`
  if (style !== frameStyle) frame.value.style.cssText = frameStyle = style
}

function repaint(): void {
  isStale = Boolean(canvas.input.gesture)
  if (isStale || !picture.value) return
  projection.value = paintPicture(picture.value, canvas.graph)
  moveFrame()
}

function repaintSoon(): void {
  clearTimeout(timer)
  timer = window.setTimeout(repaint, PAUSE_MS)
}

function pointOf({ clientX, clientY }: PointerEvent): Point {
  const { left, top } = picture.value!.getBoundingClientRect()
  return toGraph(projection.value!, [clientX - left, clientY - top])
}

function drag(event: PointerEvent): void {
  if (!grip || !projection.value) return
  const [x, y] = pointOf(event)
  canvas.ds.centreOn([x + grip[0], y + grip[1]])
}

/** A press in the frame takes hold of it. Elsewhere, or if it fills the map, the view jumps there. */
function press(event: PointerEvent): void {
  if (event.button !== 0 || !projection.value) return
  picture.value!.setPointerCapture(event.pointerId)
  const [view, point] = [canvas.ds.visible_area, pointOf(event)]
  const fillsMap = containsRect(frameOf(projection.value, view), [0, 0, ...MAP_SIZE])
  const [x, y] = containsPoint(view, ...point) && !fillsMap ? centreOf(view) : point
  grip = [x - point[0], y - point[1]]
  drag(event)
}

onMounted(repaintSoon)
for (const stop of [
  coloursChanged.on(repaintSoon),
  history.changed.on(repaintSoon),
  canvas.graphChanged.on(repaint),
  canvas.input.changed.on(() => isStale && repaintSoon()),
  canvas.viewEvents.of('view').on(moveFrame),
  () => clearTimeout(timer),
])
  onScopeDispose(stop)
</script>

<template>
  <div
    v-show="projection"
    class="floating absolute right-3 bottom-14 box-content overflow-clip bg-panel shadow-none contain-strict"
    :style="{ width: `${MAP_SIZE[0]}px`, height: `${MAP_SIZE[1]}px` }"
  >
    <canvas
      ref="picture"
      class="size-full cursor-pointer touch-none"
      role="img"
      :aria-label="t('minimap.name')"
      @pointerdown="press"
      @pointermove="drag"
      @lostpointercapture="grip = undefined"
      @mousedown.prevent
      @contextmenu.prevent
      @wheel.prevent
    />
    <div
      ref="frame"
      class="pointer-events-none absolute top-0 left-0 origin-top-left rounded-xs border border-accent bg-accent/10 will-change-transform"
    />
  </div>
</template>
