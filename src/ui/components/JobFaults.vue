<script setup lang="ts">
import { computed } from 'vue'
import type { JobFault } from '@/api/RunTracker'
import { faultText } from '@/stores/queue/faultText'
import { t } from '@/stores/text/i18n'

const { faults, limit = 3 } = defineProps<{ faults: readonly JobFault[]; limit?: number }>()
/** A node that always saves under one name does so on purpose, so that is no warning. */
const lines = computed(() => [
  ...new Map(faults.map((fault) => [faultText(fault), fault.kind !== 'overwritten'])),
])
</script>

<template>
  <ul v-if="lines.length" class="space-y-1 text-xs wrap-anywhere">
    <li v-for="[text, isWarning] in lines.slice(0, limit)" :key="text" class="flex gap-1.5">
      <i
        class="pi mt-0.5 text-xs"
        :class="isWarning ? 'pi-exclamation-triangle text-warning' : 'pi-info-circle text-muted'"
        aria-hidden="true"
      />
      <span class="line-clamp-4" :title="text">{{ text }}</span>
    </li>
    <li v-if="lines.length > limit" class="text-muted">
      {{ t('shell.more', { count: lines.length - limit }) }}
    </li>
  </ul>
</template>
