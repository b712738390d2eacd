<script setup lang="ts">
import { computed, ref } from 'vue'
import MarkedText from '@/ui/components/MarkedText.vue'
import PickerDialog from '@/ui/picker/PickerDialog.vue'
import type { Choice } from './choices'

const { choices } = defineProps<{ title: string; choices: Choice[] }>()
const query = ref('')
const terms = computed(() => query.value.toLowerCase().match(/\S+/g) ?? [])
const matches = computed(() => {
  const isExact = ({ label }: Choice): number =>
    Number(label.toLowerCase() === terms.value.join(' '))
  return choices
    .filter(({ label }) => terms.value.every((term) => label.toLowerCase().includes(term)))
    .sort((a, b) => isExact(b) - isExact(a))
})
</script>

<template>
  <PickerDialog
    v-model="query"
    :title
    :items="matches"
    :start-index="choices.findIndex(({ isCurrent }) => isCurrent)"
  >
    <template #default="{ item }">
      <MarkedText class="truncate" :text="item.label" :terms />
      <span v-if="item.detail" class="truncate text-xs text-muted">{{ item.detail }}</span>
    </template>
  </PickerDialog>
</template>
