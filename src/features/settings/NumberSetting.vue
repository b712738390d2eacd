<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { t } from '@/stores/text/i18n'
import type { SettingDefinition } from '@/stores/settings/settings'

const { setting } = defineProps<{ setting: SettingDefinition; label: string }>()
const value = defineModel<unknown>({ required: true })
/** Stored only when the slider is let go or the field is left. */
const draft = ref(value.value)
const complaint = ref('')
const limits = computed(() => {
  const { min, max, step, disabled } = setting.attrs ?? {}
  return { min, max, step, disabled: Boolean(disabled) }
})

watch(value, (now) => {
  draft.value = now
  complaint.value = ''
})

function complaintAbout(number: unknown): string {
  const { min = -Infinity, max = Infinity } = limits.value
  if (typeof number === 'number' && number >= min && number <= max) return ''
  if (min > -Infinity && max < Infinity) return t('shell.numberBetween', { min, max })
  if (min > -Infinity) return t('settings.numberFrom', { min })
  return max < Infinity ? t('settings.numberUpTo', { max }) : t('settings.number')
}

function store(): void {
  complaint.value = complaintAbout(draft.value)
  if (!complaint.value) value.value = draft.value
}
</script>

<template>
  <div class="flex w-60 flex-wrap items-center justify-end gap-x-3 gap-y-1">
    <input
      v-if="setting.type !== 'number'"
      v-bind="limits"
      v-model.number="draft"
      type="range"
      class="w-0 flex-1 accent-accent"
      :aria-label="label"
      @change="store"
    />
    <input
      v-bind="limits"
      v-model.number="draft"
      type="number"
      class="form-field w-22 tabular-nums"
      :aria-label="label"
      :aria-invalid="Boolean(complaint)"
      @change="store"
    />
    <p v-if="complaint" class="w-full text-right text-xs text-danger" role="alert">
      {{ complaint }}
    </p>
  </div>
</template>
