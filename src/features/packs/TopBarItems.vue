<script setup lang="ts">
import { useTopBarItems } from '@/stores/shell/topBarItems'

const COLOURS = { info: 'text-accent', warning: 'text-warning', error: 'text-danger' }
const items = useTopBarItems()
</script>

<template>
  <p
    v-for="({ text, label, variant = 'info', icon, tooltip }, index) in items.badges"
    :key="index"
    v-tooltip.bottom="tooltip"
    class="flex shrink-0 items-center gap-1.5 text-xs max-md:hidden"
    :class="COLOURS[variant]"
  >
    <i v-if="icon" :class="icon" class="text-xs" aria-hidden="true" />
    <span v-if="label" class="rounded-full border px-1.5 text-[10px] font-semibold">{{
      label
    }}</span>
    {{ text }}
  </p>
  <button
    v-for="(button, index) in items.buttons"
    :key="index"
    v-tooltip.bottom="button.tooltip"
    class="flex h-8 shrink-0 cursor-pointer items-center gap-1.5 rounded-md px-2 text-muted hover:bg-hover hover:text-ink"
    :aria-label="button.label ?? button.tooltip"
    @click="button.onClick()"
  >
    <i :class="button.icon" class="text-sm" aria-hidden="true" />
    {{ button.label }}
  </button>
</template>
