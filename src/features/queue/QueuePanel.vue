<script setup lang="ts">
import { useThrottleFn } from '@vueuse/core'
import { computed, shallowRef, watch } from 'vue'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import CommandButton from '@/ui/components/CommandButton.vue'
import EmptyState from '@/ui/components/EmptyState.vue'
import { useEmitted } from '@/ui/useEmitted'
import FaultyJobs from './FaultyJobs.vue'
import QueueList from './QueueList.vue'
import { useQueue } from './queueStore'
import RunningJob from './RunningJob.vue'
import TimeLeft from './TimeLeft.vue'

/** While a long batch is being sent or resumed, jobs change hundreds of times a second. */
const REDRAW_MS = 60

const { api, runs } = useEditor()
const queue = useQueue()

const read = () => ({
  running: runs.runningJobs,
  waiting: queue.lineOf('waiting'),
  paused: queue.lineOf('paused'),
  unknown: queue.lineOf('unknown'),
})
const lines = shallowRef(read())
watch(
  () => queue.revision,
  useThrottleFn(() => (lines.value = read()), REDRAW_MS, true),
)
const listedCount = computed(() => {
  const { waiting, paused, unknown } = lines.value
  return waiting.length + paused.length + unknown.length
})
const hasJobsOnServer = computed(() => lines.value.running.length + lines.value.waiting.length > 0)
const isAway = computed(() => queue.contact === 'away')
const runningTitle = computed(() => t(isAway.value ? 'queue.section.unknown' : 'queue.running'))
const connection = useEmitted(api.connectionChanges, () => api.connection)
watch(connection, () => api.kind.learn(), { immediate: true })
</script>

<template>
  <p
    v-if="queue.contact !== 'live'"
    class="m-2 mb-0 shrink-0 rounded-lg border border-warning/50 p-2 text-xs leading-relaxed"
    role="status"
  >
    {{ t(queue.contact === 'away' ? 'queue.awayHint' : 'queue.silentHint') }}
  </p>
  <template v-if="lines.running.length">
    <div class="flex h-8 shrink-0 items-center gap-1.5 pr-2 pl-3 text-xs">
      <h3 class="flex-1 font-semibold" :class="{ 'text-warning': isAway }">{{ runningTitle }}</h3>
      <p v-if="lines.waiting.length && queue.contact === 'live'" class="text-muted tabular-nums">
        <TimeLeft of-all :read="() => queue.timeForAll(lines.waiting)" />
      </p>
      <CommandButton v-if="!queue.isDistributed && !isAway" command="Weft.Queue.CancelAll" />
    </div>
    <ul
      class="max-h-1/2 shrink-0 space-y-1.5 overflow-y-auto px-2 pb-1.5"
      :aria-label="runningTitle"
      tabindex="0"
    >
      <RunningJob v-for="job in lines.running" :key="job.id" :job />
    </ul>
  </template>
  <QueueList v-if="listedCount" :lines />
  <EmptyState
    v-else-if="lines.running.length === 0"
    icon="pi pi-hourglass"
    :title="t('queue.empty')"
    :hint="t(queue.isDistributed ? 'queue.emptyHintOfWorkers' : 'queue.emptyHint')"
    class="min-h-0"
  />
  <div class="mt-auto" />
  <FaultyJobs />
  <div class="shrink-0 text-xs leading-relaxed text-muted *:border-t *:border-line *:px-3 *:py-2">
    <p v-if="lines.unknown.length">{{ t('queue.unknownHint') }}</p>
    <p v-if="lines.paused.length">{{ t('queue.pausedHint') }}</p>
    <p v-if="queue.isDistributed && hasJobsOnServer">{{ t('run.distributed') }}</p>
  </div>
</template>
