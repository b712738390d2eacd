<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import MarkedText from '@/ui/components/MarkedText.vue'
import PickerDialog from '@/ui/picker/PickerDialog.vue'
import { useMatches } from '@/ui/picker/useMatches'

/** Something that can be added to the app. */
export interface Part {
  label: string
  detail: string
  value?: string
  add(): void
}

const { parts } = defineProps<{ title: string; parts: Part[] }>()
const { query, terms, matches } = useMatches(
  () => parts,
  ({ label }) => label,
  ({ detail }) => detail,
)
</script>

<template>
  <PickerDialog
    v-model="query"
    :title
    :items="matches"
    :empty-text="parts.length ? undefined : t('appMode.nothingToAdd')"
  >
    <template #default="{ item }">
      <div class="flex gap-3">
        <MarkedText class="max-w-2/3 shrink-0 truncate" :text="item.label" :terms />
        <span class="ml-auto truncate text-xs text-muted">{{ item.value }}</span>
      </div>
      <MarkedText class="truncate text-xs text-muted" :text="item.detail" :terms />
    </template>
  </PickerDialog>
</template>
