<script setup lang="ts">
const SIGNS: Record<string, string> = { Left: '←', Up: '↑', Right: '→', Down: '↓' }

defineProps<{ shortcut: string }>()
</script>

<template>
  <kbd
    class="rounded border border-line bg-field px-1.5 py-0.5 font-[inherit] text-xs whitespace-nowrap"
  >
    {{ shortcut.replace(/Arrow(\w+)$/, (key, way) => SIGNS[way] ?? key) }}
  </kbd>
</template>
