<script setup lang="ts">
defineProps<{ shortcut: string }>()
</script>

<template>
  <kbd
    class="rounded border border-line bg-field px-1.5 py-0.5 font-[inherit] text-xs whitespace-nowrap"
  >
    {{ shortcut }}
  </kbd>
</template>
