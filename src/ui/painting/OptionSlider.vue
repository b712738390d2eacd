<script setup lang="ts">
import '../widgets/controls.css'
import { computed } from 'vue'
import { clamp } from '@/base/geometry'
import { t } from '@/stores/text/i18n'
import FieldLabel from '../widgets/FieldLabel.vue'
import TypedValue from '../widgets/TypedValue.vue'

const { min = 0, max = 100 } = defineProps<{ label: string; min?: number; max?: number }>()
const value = defineModel<number>({ required: true })

/** A long range gives more of its travel to the small values. */
const power = computed(() => (max > 100 ? 2.5 : 1))
const percent = computed({
  get: () => 100 * ((value.value - min) / (max - min)) ** (1 / power.value),
  set: (wanted) => set(min + (max - min) * (wanted / 100) ** power.value),
})

function set(wanted: number): void {
  value.value = clamp(Math.round(wanted), min, max)
}

function accept(text: string): string | void {
  if (Number.isNaN(parseFloat(text))) return t('canvas.notANumber')
  set(parseFloat(text))
}
</script>

<template>
  <div class="field field-slider min-w-0" :style="{ '--share': `${percent}%` }">
    <FieldLabel :text="label" />
    <input v-model.number="percent" type="range" step="any" tabindex="-1" aria-hidden="true" />
    <TypedValue :text="String(value)" :label :accept @step="set(value + $event)" />
  </div>
</template>
