<script setup lang="ts">
import MarkedText from '@/ui/components/MarkedText.vue'
import PickerDialog from '@/ui/picker/PickerDialog.vue'
import { useMatches } from '@/ui/picker/useMatches'
import type { Choice } from './choices'

const { choices } = defineProps<{ title: string; choices: Choice[] }>()
const { query, terms, matches } = useMatches(
  () => choices,
  ({ label }) => label,
)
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
