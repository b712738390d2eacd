<script setup lang="ts">
import './controls.css'
import { clamp } from '@/base/geometry'
import { calculate } from '@/graph/widgets/arithmetic'
import { t } from '@/stores/text/i18n'
import FieldLabel from './FieldLabel.vue'
import TypedValue from './TypedValue.vue'

/** One number of an editor. It takes arithmetic, as number widgets do. */
const {
  min = 0,
  max = Infinity,
  step = 1,
} = defineProps<{ label: string; min?: number; max?: number; step?: number }>()
const value = defineModel<number>({ required: true })

function set(wanted: number): void {
  value.value = clamp(Number((Math.round(wanted / step) * step).toPrecision(12)), min, max)
}

function accept(text: string): string | void {
  const result = calculate(text)
  if (result === undefined) return t('canvas.notANumber')
  set(Number(result))
}
</script>

<template>
  <label class="field field-text min-w-0 flex-1">
    <FieldLabel :text="label" />
    <TypedValue :text="String(value)" :label :accept @step="set(value + $event * step)" />
  </label>
</template>
