<script setup lang="ts">
/** Fills a panel that has nothing to show, and says why. The slot is for the next step. */
defineProps<{ icon?: string; title: string; hint?: string }>()
</script>

<template>
  <div
    class="flex size-full flex-col items-center justify-center gap-2 p-6 text-center"
    role="status"
  >
    <i v-if="icon" :class="icon" class="mb-1 text-2xl text-muted" aria-hidden="true" />
    <p class="text-sm font-medium">{{ title }}</p>
    <p v-if="hint" class="max-w-sm leading-relaxed text-muted">{{ hint }}</p>
    <slot />
  </div>
</template>
