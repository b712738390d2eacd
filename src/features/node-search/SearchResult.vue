<script setup lang="ts">
import { computed } from 'vue'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import MarkedText from '@/ui/components/MarkedText.vue'

const { entry } = defineProps<{ entry: CatalogueEntry; terms: string[]; isRecent: boolean }>()
const settings = useSettings()

const flags = computed(() =>
  [
    entry.isDeprecated && t('catalogue.deprecated'),
    entry.isExperimental && t('catalogue.experimental'),
    entry.isDevOnly && t('catalogue.devOnly'),
    entry.isPaid && t('catalogue.paid'),
  ].filter((flag) => typeof flag === 'string'),
)
const details = computed(() =>
  [
    settings.get('Comfy.NodeSearchBoxImpl.ShowIdName') && entry.id,
    settings.get('Comfy.NodeSearchBoxImpl.ShowCategory') && entry.category.replaceAll('/', ' / '),
  ]
    .filter(Boolean)
    .join(' · '),
)
</script>

<template>
  <div class="flex items-center gap-2">
    <MarkedText class="truncate" :text="entry.title" :terms data-title />
    <span
      v-for="flag in flags"
      :key="flag"
      class="shrink-0 rounded border border-line px-1 text-[11px] leading-4 text-muted"
    >
      {{ flag }}
    </span>
    <i v-if="isRecent" class="pi pi-history ml-auto text-[11px] text-muted" aria-hidden="true" />
  </div>
  <div class="flex justify-between gap-3 text-xs text-muted">
    <span class="truncate">{{ details }}</span>
    <span class="max-w-2/5 shrink-0 truncate">{{ entry.pack }}</span>
  </div>
</template>
