<script setup lang="ts">
const { pressed = undefined } = defineProps<{
  icon: string
  label: string
  shortcut?: string
  pressed?: boolean
}>()
</script>

<template>
  <button
    v-tooltip.bottom="{ value: shortcut ? `${label} (${shortcut})` : label, showDelay: 400 }"
    type="button"
    class="grid size-8 shrink-0 cursor-pointer place-items-center rounded-md text-muted enabled:hover:bg-hover enabled:hover:text-ink disabled:cursor-default disabled:opacity-40 aria-pressed:bg-accent/15 aria-pressed:text-accent"
    :aria-label="label"
    :aria-pressed="pressed"
  >
    <i :class="icon" class="text-sm" aria-hidden="true" />
  </button>
</template>
