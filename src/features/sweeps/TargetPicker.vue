<script setup lang="ts">
import { widgetLabel } from '@/graph/widgets/Widget'
import { t } from '@/stores/text/i18n'
import MarkedText from '@/ui/components/MarkedText.vue'
import PickerDialog from '@/ui/picker/PickerDialog.vue'
import { useMatches } from '@/ui/picker/useMatches'
import type { Target } from '@/workflow/sweep/targets'
import { currentValue } from './choosing'
import { placeOf } from './wording'

const { targets } = defineProps<{ title: string; targets: Target[] }>()
const { query, terms, matches } = useMatches(
  () => targets,
  ({ widget }) => widgetLabel(widget),
  (target) => `${target.input} ${placeOf(target)}`,
)
</script>

<template>
  <PickerDialog
    v-model="query"
    :title
    :items="matches"
    :empty-text="targets.length ? undefined : t('sweeps.noWidgets')"
  >
    <template #default="{ item }">
      <div class="flex items-baseline justify-between gap-4">
        <MarkedText class="shrink-0" :text="widgetLabel(item.widget)" :terms />
        <span class="truncate text-xs text-muted">{{ currentValue(item) }}</span>
      </div>
      <MarkedText class="truncate text-xs text-muted" :text="placeOf(item)" :terms />
    </template>
  </PickerDialog>
</template>
