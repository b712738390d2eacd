<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { isRecord } from '@/base/exactJson'
import { clamp } from '@/base/geometry'
import { widgetLabel } from '@/graph/widgets/Widget'
import { t } from '@/stores/text/i18n'
import { shareIn } from '@/ui/pointerDrag'
import type { EditorProps } from '@/ui/widgets/editors'
import NumberField from '@/ui/widgets/NumberField.vue'
import { numberOr } from './boxes'
import { useDraft } from './useDraft'

/** `midpoint` is a share of the way from `min` to `max`. */
type Range = { min: number; max: number; midpoint?: number }

const CENTRE = 0.5
const STEP = 0.001

const props = defineProps<EditorProps>()
const { min: lowest = 0, max: highest = 1, hasMidpoint } = props.widget.options ?? {}
const keys: (keyof Range)[] = hasMidpoint ? ['min', 'midpoint', 'max'] : ['min', 'max']
const track = useTemplateRef('track')

const { shown, set, drag } = useDraft(props, (saved): Range => {
  const given = isRecord(saved) ? saved : {}
  return { ...given, min: numberOr(given.min, lowest), max: numberOr(given.max, highest) }
})

const percents = computed(() => {
  const { min, max, midpoint } = shown.value
  const percentOf = (at: number): number => (100 * (at - lowest)) / (highest - lowest)
  const middle = min + (max - min) * (midpoint ?? CENTRE)
  return { min: percentOf(min), midpoint: percentOf(middle), max: percentOf(max) }
})

function changed(key: keyof Range, wanted: number): Range {
  const { min, max } = shown.value
  const [least, most] = { min: [lowest, max], max: [min, highest], midpoint: [0, 1] }[key]
  return { ...shown.value, [key]: clamp(Number(wanted.toFixed(3)), least, most) }
}

function dragThumb(press: PointerEvent, key: keyof Range): void {
  const { min, max } = shown.value
  drag(press, (event) => {
    const at = lowest + (highest - lowest) * shareIn(track.value!, event)[0]
    return changed(key, key === 'midpoint' ? (at - min) / (max - min) || 0 : at)
  })
}
</script>

<template>
  <div class="value-editor" role="group" :aria-label="widgetLabel(widget)">
    <span class="mx-1 truncate text-muted">{{ widgetLabel(widget) }}</span>
    <div ref="track" class="relative mx-2 my-auto h-1 rounded-full bg-muted/30">
      <div
        class="absolute inset-y-0 bg-accent"
        :style="{ left: `${percents.min}%`, right: `${100 - percents.max}%` }"
      />
      <span
        v-for="key in keys"
        :key
        :data-thumb="key"
        class="absolute top-1/2 size-3 -translate-1/2 cursor-ew-resize touch-none rounded-full border-2 border-accent bg-raised after:absolute after:-inset-2"
        :style="{ left: `${percents[key]}%` }"
        @pointerdown.left="dragThumb($event, key)"
      />
    </div>
    <div class="flex gap-1">
      <NumberField
        v-for="key in keys"
        :key
        :label="t(`valueEditors.range.${key}`)"
        :min="-Infinity"
        :step="STEP"
        :model-value="shown[key] ?? CENTRE"
        @update:model-value="set(changed(key, $event))"
      />
    </div>
  </div>
</template>
