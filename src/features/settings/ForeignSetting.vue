<script setup lang="ts">
import { onMounted, useTemplateRef, watch } from 'vue'
import { contained } from '@/base/containment'
import type { SettingDefinition, SettingRenderer } from '@/stores/settings/settings'

/** Holds the element that an extension makes for its setting. */
const { setting, label } = defineProps<{ setting: SettingDefinition; label: string }>()
const value = defineModel<unknown>({ required: true })
const holder = useTemplateRef('holder')
let lastGiven: unknown

function render(): void {
  const set = (given: unknown): void => void (value.value = lastGiven = given)
  lastGiven = value.value
  const element = contained(setting.id, () =>
    (setting.type as SettingRenderer)(label, set, value.value, setting.attrs),
  )
  holder.value!.replaceChildren(element instanceof Node ? element : '')
}

onMounted(render)
// The element knows of its own changes, but not of a reset.
watch(value, (now) => now === lastGiven || render())
</script>

<template>
  <div
    ref="holder"
    class="foreign-setting max-w-full overflow-x-auto"
    role="group"
    :aria-label="label"
  />
</template>

<style>
/* Extensions count on the browser's look for their controls, which Tailwind takes away. */
@layer components {
  .foreign-setting :is(input, select, textarea, button) {
    all: revert;
  }
}
</style>
