<script setup lang="ts">
import type { Job } from '@/api/RunTracker'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useEmitted } from '@/ui/useEmitted'

/** All of a job's card that changes with each step. */
const { job } = defineProps<{ job: Job }>()
const { runs } = useEditor()

const percent = useEmitted(runs.changes, () => Math.round(job.progress * 100))
const activity = useEmitted(runs.changes, () => {
  const id = job.runningNode
  if (id === undefined) return job.restarts ? t('queue.restarted') : ''
  const { value = 0, max = 1 } = job.nodes.get(id) ?? {}
  return max > 1 ? `${job.titleOf(id)} ${value}/${max}` : job.titleOf(id)
})
</script>

<template>
  <div class="h-6 contain-strict">
    <div
      class="h-1 overflow-hidden rounded-full bg-line"
      role="progressbar"
      :aria-label="t('run.progress')"
      :aria-valuenow="percent"
    >
      <div class="h-full origin-left bg-success" :style="{ scale: `${percent / 100} 1` }" />
    </div>
    <div class="mt-1 flex gap-2 text-xs text-muted tabular-nums">
      <span class="min-w-0 flex-1 truncate">{{ activity }}</span>
      <slot />
    </div>
  </div>
</template>
