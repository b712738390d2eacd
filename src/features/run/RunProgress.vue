<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import { useRun } from './runStore'

/** All of the top bar that changes with each step. Both parts are contained, so nothing else moves. */
const run = useRun()
</script>

<template>
  <template v-if="run.percent !== undefined">
    <span class="h-4 w-9 text-right text-xs tabular-nums contain-strict max-sm:hidden">
      {{ run.percent }}%
    </span>
    <div
      class="absolute inset-x-0 -bottom-px h-0.5 origin-left bg-success contain-strict"
      role="progressbar"
      :aria-label="t('run.progress')"
      :aria-valuenow="run.percent"
      :style="{ scale: `${run.percent / 100} 1` }"
    />
  </template>
</template>
