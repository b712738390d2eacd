<script setup lang="ts">
import { computed, useId } from 'vue'
import { choicesOf, type SettingDefinition } from '@/stores/settings/settings'

const { setting } = defineProps<{ setting: SettingDefinition; label: string }>()
const value = defineModel<unknown>({ required: true })
const group = useId()

/** A stored value that is not among the options is shown too, rather than an untrue one. */
const choices = computed(() => {
  const listed = choicesOf(setting)
  const isListed = listed.some((choice) => String(choice.value) === String(value.value))
  return isListed ? listed : [...listed, { value: value.value, text: String(value.value ?? '') }]
})
const isDisabled = computed(() => Boolean(setting.attrs?.disabled))
</script>

<template>
  <div
    v-if="setting.type === 'radio'"
    class="flex flex-wrap gap-x-4 gap-y-1"
    role="radiogroup"
    :aria-label="label"
  >
    <label
      v-for="(choice, index) in choices"
      :key="index"
      class="flex cursor-pointer items-center gap-1.5"
    >
      <input
        v-model="value"
        type="radio"
        class="accent-accent"
        :name="group"
        :value="choice.value"
        :disabled="isDisabled"
      />
      {{ choice.text }}
    </label>
  </div>
  <select v-else v-model="value" class="form-field w-60" :aria-label="label" :disabled="isDisabled">
    <option v-for="(choice, index) in choices" :key="index" :value="choice.value">
      {{ choice.text }}
    </option>
  </select>
</template>
