<script setup lang="ts">
import { computed, ref } from 'vue'
import { matchesFilter } from '@/canvas/menu/navigation'
import { t } from '@/stores/i18n'
import PickerDialog from '@/ui/picker/PickerDialog.vue'

/** Something that can be added to the app. */
export interface Part {
  label: string
  detail: string
  value?: string
  add(): void
}

const { parts } = defineProps<{ title: string; parts: Part[] }>()
const query = ref('')
const matches = computed(() =>
  parts.filter(({ label, detail }) => matchesFilter(`${label} ${detail}`, query.value)),
)
</script>

<template>
  <PickerDialog
    v-model="query"
    :title
    :items="matches"
    :empty-text="parts.length ? t('shell.noMatches', { query }) : t('appMode.nothingToAdd')"
  >
    <template #default="{ item }">
      <div class="flex gap-3">
        <span class="max-w-2/3 shrink-0 truncate">{{ item.label }}</span>
        <span class="ml-auto truncate text-xs text-muted">{{ item.value }}</span>
      </div>
      <span class="truncate text-xs text-muted">{{ item.detail }}</span>
    </template>
  </PickerDialog>
</template>
