<script setup lang="ts">
import '@/ui/widgets/controls.css'
import { computed, nextTick, useTemplateRef } from 'vue'
import type { Point } from '@/graph'
import { widgetLabel } from '@/graph/widgets/Widget'
import { t } from '@/stores/text/i18n'
import { arrowStep, shareIn } from '@/ui/pointerDrag'
import EditorButton from '@/ui/widgets/EditorButton.vue'
import type { EditorProps } from '@/ui/widgets/editors'
import { outputOf, ownerOf } from '@/ui/widgets/surroundings'
import { useLive } from '@/ui/widgets/useLive'
import {
  DIAGONAL,
  histogramPath,
  pathOf,
  readCurve,
  roomiestPoint,
  SMOOTH,
  withNewPoint,
  withPointAt,
} from './curves'
import { useDraft } from './useDraft'

const KEY_STEP = 0.01
const GRID = 'M.25 0V1M.5 0V1M.75 0V1M0 .25H1M0 .5H1M0 .75H1M0 0H1V1H0ZL1 1'

const props = defineProps<EditorProps>()
const owner = ownerOf(props.node, props.widget)
const plot = useTemplateRef('plot')
const { shown, set, drag } = useDraft(props, readCurve)
const counts = useLive(() => outputOf(owner)?.histogram)
const histogram = computed(
  () => Array.isArray(counts.value) && histogramPath(counts.value.map(Number)),
)

function pointOf(event: PointerEvent): Point {
  const [x, y] = shareIn(plot.value!, event)
  return [x, 1 - y]
}

async function focusPoint(index: number): Promise<void> {
  await nextTick()
  plot.value?.querySelectorAll('button')[index]?.focus({ preventScroll: true })
}

function dragPoint(press: PointerEvent, index: number): void {
  const curve = shown.value
  const [offsetX, offsetY] = pointOf(press).map((at, axis) => curve.points[index][axis] - at)
  drag(press, (event) => {
    const [x, y] = pointOf(event)
    return withPointAt(curve, index, [x + offsetX, y + offsetY])
  })
}

function dragNewPoint(press: PointerEvent): void {
  const [curve, index] = withNewPoint(shown.value, pointOf(press))
  drag(press, (event) => withPointAt(curve, index, pointOf(event)), curve)
  void focusPoint(index)
}

function add(): void {
  const [curve, index] = withNewPoint(shown.value, roomiestPoint(shown.value))
  set(curve)
  void focusPoint(index)
}

function remove(index: number): void {
  const { points } = shown.value
  if (points.length <= DIAGONAL.length) return
  set({ ...shown.value, points: points.toSpliced(index, 1) })
  void focusPoint(Math.max(0, index - 1))
}

function nudge(event: KeyboardEvent, index: number): void {
  const step = arrowStep(event)
  const [x, y] = shown.value.points[index]
  if (step) set(withPointAt(shown.value, index, [x + step[0] * KEY_STEP, y - step[1] * KEY_STEP]))
}

const describe = ([x, y]: Point): string =>
  t('valueEditors.point', { input: x.toFixed(2), output: y.toFixed(2) })
</script>

<template>
  <div class="value-editor" role="group" :aria-label="widgetLabel(widget)">
    <div
      ref="plot"
      data-plot
      class="relative m-1 flex-1 cursor-crosshair touch-none"
      @pointerdown.left.self="dragNewPoint"
      @mousedown.self.prevent
    >
      <svg
        viewBox="0 0 1 1"
        preserveAspectRatio="none"
        class="pointer-events-none absolute size-full -scale-y-100 overflow-visible *:[vector-effect:non-scaling-stroke]"
        aria-hidden="true"
      >
        <path v-if="histogram" :d="histogram" data-histogram class="fill-muted/30" />
        <path :d="GRID" class="fill-none stroke-muted/25" />
        <path :d="pathOf(shown)" class="fill-none stroke-accent stroke-2" />
      </svg>
      <button
        v-for="(point, index) in shown.points"
        :key="index"
        type="button"
        class="absolute size-2.5 -translate-1/2 cursor-grab rounded-full border-2 border-accent bg-raised after:absolute after:-inset-2 focus:bg-accent pointer-coarse:after:-inset-3.5"
        :style="{ left: `${point[0] * 100}%`, top: `${100 - point[1] * 100}%` }"
        :aria-label="describe(point)"
        :title="describe(point)"
        @pointerdown.left="dragPoint($event, index)"
        @dblclick="remove(index)"
        @contextmenu.prevent="remove(index)"
        @keydown="nudge($event, index)"
        @keydown.delete.prevent="remove(index)"
      />
    </div>
    <div class="flex items-center gap-1">
      <span class="ml-1 flex-1 truncate text-muted">{{ widgetLabel(widget) }}</span>
      <select
        class="field"
        :aria-label="t('valueEditors.interpolation')"
        :value="shown.interpolation === 'linear' ? 'linear' : SMOOTH"
        @change="set({ ...shown, interpolation: ($event.target as HTMLSelectElement).value })"
      >
        <option :value="SMOOTH">{{ t('valueEditors.smooth') }}</option>
        <option value="linear">{{ t('valueEditors.straight') }}</option>
      </select>
      <EditorButton icon="pi pi-plus" :label="t('valueEditors.addPoint')" @click="add" />
      <EditorButton
        icon="pi pi-replay"
        :label="t('valueEditors.resetCurve')"
        @click="set(readCurve({ ...shown, points: DIAGONAL }))"
      />
    </div>
  </div>
</template>
