<script setup lang="ts">
import { useObjectUrl } from '@vueuse/core'
import { computed } from 'vue'
import { faultText } from '@/stores/queue/faultText'
import { useOutcomes } from '@/stores/queue/outcomes'
import type { Result } from '@/stores/results/gallery/records'
import { t } from '@/stores/text/i18n'
import ResultThumbnail from '@/ui/media/ResultThumbnail.vue'
import type { Cell } from './useCells'

const { cell } = defineProps<{ cell: Cell; result?: Result; label: string }>()
defineEmits<{ open: [] }>()
const previewUrl = useObjectUrl(() => cell.preview)
const faults = computed(() => useOutcomes().faultsOf(cell.jobId))
const faultLines = computed(() => faults.value.map(faultText).join('\n'))
</script>

<template>
  <button
    v-if="result"
    class="absolute inset-0 cursor-zoom-in overflow-hidden rounded-md bg-field -outline-offset-2"
    :aria-label="label"
    :title="[label, faultLines].join('\n').trim()"
    @click="$emit('open')"
  >
    <ResultThumbnail :key="result.id" :result />
    <i
      v-if="result.isFavourite"
      class="pi pi-star-fill absolute top-1.5 right-1.5 rounded-md bg-black/60 p-1.5 text-xs text-amber-300"
      aria-hidden="true"
    />
  </button>
  <div
    v-else
    class="absolute inset-0 flex flex-col items-center justify-center gap-1 overflow-hidden rounded-md bg-field p-2 text-center text-xs"
    :class="cell.reason ? 'text-danger' : 'text-muted'"
    :title="cell.reason ?? faultLines"
  >
    <img
      v-if="previewUrl"
      :src="previewUrl"
      alt=""
      class="absolute inset-0 size-full object-contain"
    />
    <p v-else-if="cell.status !== 'succeeded' || !faults.length" class="font-medium">
      {{ t(`sweeps.status.${cell.status}`) }}
    </p>
    <p v-if="cell.reason" class="line-clamp-5 wrap-anywhere">{{ cell.reason }}</p>
    <p v-else-if="cell.status === 'succeeded'" class="line-clamp-4 wrap-anywhere">
      {{ faultLines }}
    </p>
    <div
      v-if="cell.percent !== undefined"
      class="absolute bottom-0 left-0 h-1 bg-success"
      role="progressbar"
      :aria-label="label"
      :aria-valuenow="cell.percent"
      :style="{ width: `${cell.percent}%` }"
    />
  </div>
  <p
    v-if="faults.length"
    class="pointer-events-none absolute inset-x-0 bottom-0 truncate rounded-b-md bg-black/80 px-1.5 py-1 text-amber-300"
  >
    <i class="pi pi-exclamation-triangle mr-1 text-xs" aria-hidden="true" />
    {{ t(`sweeps.fault.${faults[faults.length - 1].kind}`) }}
  </p>
</template>
