<script setup lang="ts">
import { computed } from 'vue'

/** Text in which the words that were searched for stand out. */
const { text, terms } = defineProps<{ text: string; terms: readonly string[] }>()

/** Every second piece is a match. */
const pieces = computed(() => {
  const literals = terms.filter(Boolean).map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
  return literals.length ? text.split(new RegExp(`(${literals.join('|')})`, 'i')) : [text]
})
</script>

<template>
  <span>
    <template v-for="(piece, index) in pieces" :key="index">
      <mark v-if="index % 2" class="bg-transparent font-bold text-ink">{{ piece }}</mark>
      <template v-else>{{ piece }}</template>
    </template>
  </span>
</template>
