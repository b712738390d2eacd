<script setup lang="ts">
import type { Job } from '@/api/RunTracker'
import { workflowNameOf } from '@/stores/queue/batches'
import { t } from '@/stores/text/i18n'
import IconButton from '@/ui/components/IconButton.vue'
import JobPreview from './JobPreview.vue'
import JobProgress from './JobProgress.vue'
import { useQueue } from './queueStore'
import TimeLeft from './TimeLeft.vue'
import { describe } from './wording'

const { job } = defineProps<{ job: Job }>()
const queue = useQueue()
</script>

<template>
  <li class="rounded-lg border border-line bg-raised p-2 pb-1">
    <div class="mb-2 flex items-center gap-2.5">
      <JobPreview :job />
      <div class="min-w-0 flex-1 leading-snug">
        <p class="truncate font-medium">{{ workflowNameOf(job) }}</p>
        <p class="line-clamp-2 text-xs text-muted tabular-nums">{{ describe(job) }}</p>
      </div>
      <IconButton
        v-if="!queue.isDistributed && queue.contact !== 'away'"
        icon="pi pi-stop-circle"
        :label="t('queue.stop')"
        @click="queue.cancel([job])"
      />
    </div>
    <p v-if="queue.contact === 'away'" class="pb-1 text-xs text-muted">
      {{ t('queue.wasRunning') }}
    </p>
    <p v-else-if="job.external" class="pb-1 text-xs text-muted">{{ t('queue.heardElsewhere') }}</p>
    <JobProgress v-else :job
      ><TimeLeft v-if="queue.contact === 'live'" :read="() => queue.timeLeft(job)"
    /></JobProgress>
  </li>
</template>
