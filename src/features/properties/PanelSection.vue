<script setup lang="ts">
defineProps<{ title?: string }>()
</script>

<template>
  <section class="flex flex-col gap-1" :aria-label="title">
    <h3 v-if="title" class="mb-0.5 text-xs font-medium text-muted">{{ title }}</h3>
    <slot />
  </section>
</template>
