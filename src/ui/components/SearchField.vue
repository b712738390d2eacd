<script setup lang="ts">
defineProps<{ label: string; autofocus?: boolean }>()
const query = defineModel<string>({ required: true })
</script>

<template>
  <label
    class="flex h-8 min-w-0 flex-1 items-center gap-2 rounded-md border border-line bg-field px-2.5 focus-within:border-accent"
  >
    <i class="pi pi-search text-xs text-muted" aria-hidden="true" />
    <input
      v-model="query"
      type="search"
      :autofocus
      class="min-w-0 flex-1 outline-none"
      :placeholder="label"
      :aria-label="label"
      spellcheck="false"
    />
  </label>
</template>
