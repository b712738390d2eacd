<script setup lang="ts">
import { clamp } from '@/graph/geometry'
import { useCommands } from '@/stores/commands'
import { t } from '@/stores/i18n'
import CommandButton from '@/ui/components/CommandButton.vue'
import { MAX_BATCH, useRun } from './runStore'

const commands = useCommands()
const run = useRun()

function setBatchCount({ target }: Event): void {
  const input = target as HTMLInputElement
  run.batchCount = clamp(Math.round(input.valueAsNumber) || 1, 1, MAX_BATCH)
  input.valueAsNumber = run.batchCount
}
</script>

<template>
  <div class="flex shrink-0 items-center gap-1.5">
    <p v-if="run.jobCount" class="flex gap-2 px-1 text-xs text-muted tabular-nums max-sm:hidden">
      <span v-if="run.percent !== undefined" class="text-ink">{{
        t('run.percent', { percent: run.percent })
      }}</span>
      <span>{{ t('run.inQueue', { count: run.jobCount }) }}</span>
    </p>
    <input
      v-tooltip.bottom="{ value: t('run.batchCount'), showDelay: 400 }"
      type="number"
      min="1"
      :max="MAX_BATCH"
      :value="run.batchCount"
      :aria-label="t('run.batchCount')"
      class="h-8 w-14 rounded-md border border-line bg-field pl-2.5 tabular-nums max-sm:w-9 max-sm:pl-0 max-sm:text-center max-sm:[appearance:textfield]"
      @change="setBatchCount"
    />
    <button
      v-tooltip.bottom="{ value: commands.shortcutOf('Comfy.QueuePrompt'), showDelay: 400 }"
      class="flex h-8 cursor-pointer items-center gap-2 rounded-md bg-accent px-3.5 font-semibold text-on-accent outline-offset-2 enabled:hover:brightness-110 disabled:cursor-default disabled:opacity-50"
      :disabled="!commands.isEnabled('Comfy.QueuePrompt')"
      @click="commands.execute('Comfy.QueuePrompt')"
    >
      <i class="pi pi-play text-xs" aria-hidden="true" />
      {{ t('run.run') }}
    </button>
    <CommandButton command="Comfy.Interrupt" class="enabled:text-danger" />
  </div>
  <div
    v-if="run.percent !== undefined"
    class="absolute inset-x-0 -bottom-px h-0.5 contain-strict"
    role="progressbar"
    :aria-label="t('run.progress')"
    :aria-valuenow="run.percent"
  >
    <div class="h-full bg-success" :style="{ width: `${run.percent}%` }" />
  </div>
</template>
