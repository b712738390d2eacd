<script setup lang="ts">
import Button from 'primevue/button'
import { computed } from 'vue'
import type { Job } from '@/api/RunTracker'
import { isTextField } from '@/canvas/input/listeners'
import { cancelJobs } from '@/stores/queue/batches'
import { useCommands } from '@/stores/commands/commands'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useEmitted } from '@/ui/useEmitted'
import { nodesOnPath } from '@/workflow'

const RUN = 'Comfy.QueuePrompt'

const { jobs } = defineProps<{ jobs: Job[] }>()
const emit = defineEmits<{ ran: [] }>()
const { api, graph, runs } = useEditor()
const commands = useCommands()

const active = computed(() => jobs.filter((job) => job.active))
const isPaused = computed(() => active.value.every(({ status }) => status === 'paused'))
const isOffline = useEmitted(api.connectionChanges, () => api.connection === 'offline')
const running = (): Job | undefined => active.value.find(({ status }) => status === 'running')
const percent = useEmitted(runs.changes, () => Math.round((running()?.progress ?? 0) * 100))
const step = useEmitted(runs.changes, () =>
  nodesOnPath(graph, running()?.runningNode ?? '')
    .at(-1)
    ?.getTitle(),
)

async function run(): Promise<void> {
  // A tap moves no focus on iOS, and a field gives up its text only when it is left.
  if (isTextField(document.activeElement)) (document.activeElement as HTMLElement).blur()
  await commands.execute(RUN)
  emit('ran')
}

function stop(): void {
  cancelJobs(active.value).catch((error) => useToasts().fail(t('appMode.notStopped'), error))
}
</script>

<template>
  <footer
    class="min-w-0 space-y-2 border-t border-line bg-panel px-4 py-3 md:col-start-1 md:row-start-2 md:border-r"
  >
    <p v-if="isOffline" class="text-xs text-danger" role="status">{{ t('connection.offline') }}</p>
    <div v-if="active.length">
      <p class="mb-1 flex gap-2 text-xs text-muted tabular-nums">
        <span class="mr-auto truncate">{{
          step ?? t(isPaused ? 'appMode.paused' : 'appMode.waiting')
        }}</span>
        <span v-if="active.length > 1">{{ t('appMode.runCount', { count: active.length }) }}</span>
        <span class="text-ink">{{ t('appMode.percent', { percent }) }}</span>
      </p>
      <div
        class="h-1 overflow-hidden rounded-full bg-line"
        role="progressbar"
        :aria-label="t('appMode.progress')"
        :aria-valuenow="percent"
      >
        <div class="h-full bg-accent" :style="{ width: `${percent}%` }" />
      </div>
    </div>
    <div class="flex gap-2 *:h-11">
      <Button
        class="flex-1"
        icon="pi pi-play"
        :label="t('run.run')"
        :disabled="!commands.isEnabled(RUN)"
        @click="run"
      />
      <Button v-if="active.length" severity="secondary" :label="t('run.stop')" @click="stop" />
    </div>
  </footer>
</template>
