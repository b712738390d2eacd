<script setup lang="ts">
import { useObjectUrl } from '@vueuse/core'
import { computed, shallowRef, watch } from 'vue'
import type { Job } from '@/api/RunTracker'
import { useEditor } from '@/stores/editor'
import { useRunFaults } from '@/stores/queue/faults'
import { useOutcomes } from '@/stores/queue/outcomes'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import JobFaults from '@/ui/components/JobFaults.vue'
import ResultView from '@/ui/media/ResultView.vue'
import { useEmitted } from '@/ui/useEmitted'
import type { AppOutput } from './appData'
import ResultButton from './ResultButton.vue'
import { resultsOf } from './results'

const { jobs, outputs } = defineProps<{ jobs: Job[]; outputs: AppOutput[] }>()
const { api, runs } = useEditor()

const results = computed(() => resultsOf(jobs, outputs))
/** The user's choice holds until they run again, or a newer run has something to show. */
const chosenKey = shallowRef<string>()
const chosen = computed(() => results.value.find(({ key }) => key === chosenKey.value))
const shown = computed(() => chosen.value ?? results.value.at(0))
watch([() => results.value[0]?.jobId, () => jobs.at(-1)?.id], () => (chosenKey.value = undefined))

/** Of the run that shows, less those that stand above as the latest run's trouble. */
const faults = computed(() => {
  const above = new Set(useRunFaults().report?.faults.map(({ message }) => message))
  const jobId = shown.value?.jobId ?? jobs.at(-1)?.id
  return useOutcomes()
    .faultsOf(jobId)
    .filter(({ message }) => !above.has(message))
})

const isBusy = computed(() => jobs.some(({ active }) => active))
const preview = useEmitted(runs.changes, () => {
  const job = jobs.find(({ status }) => status === 'running')
  return job?.nodes.get(job.runningNode ?? '')?.preview
})
const previewUrl = useObjectUrl(preview)
const showsPreview = computed(() => Boolean(previewUrl.value) && !chosen.value)
</script>

<template>
  <div class="min-h-0 flex-1" data-result>
    <img
      v-if="showsPreview"
      class="size-full object-contain"
      :src="previewUrl"
      :alt="t('appMode.preview')"
    />
    <ResultView v-else-if="shown?.file" :file="shown.file" :stamp="shown.stamp" autoplay />
    <pre
      v-else-if="shown"
      class="size-full overflow-y-auto rounded-lg bg-panel p-4 font-[inherit] text-sm whitespace-pre-wrap wrap-anywhere"
      tabindex="0"
      v-text="shown.text"
    />
    <EmptyState v-else-if="isBusy" icon="pi pi-hourglass" :title="t('appMode.working')" />
    <EmptyState
      v-else
      icon="pi pi-images"
      :title="t('appMode.noResults')"
      :hint="outputs.length ? t('appMode.noResultsHint') : t('appMode.noOutputsHint')"
    />
  </div>
  <JobFaults class="shrink-0" :faults />
  <template v-if="shown">
    <p class="flex shrink-0 items-center gap-3" :class="{ invisible: showsPreview }">
      <span class="truncate font-medium">{{ shown.label }}</span>
      <template v-if="shown.file">
        <span class="min-w-0 flex-1 truncate text-xs text-muted">{{ shown.file.filename }}</span>
        <a
          class="link-button flex h-8 shrink-0 items-center gap-1.5"
          :href="api.viewURL(shown.file)"
          :download="shown.file.filename"
        >
          <i class="pi pi-download text-xs" aria-hidden="true" />{{ t('appMode.download') }}
        </a>
      </template>
    </p>
    <ul v-if="results.length > 1" class="-m-1 flex shrink-0 gap-1.5 overflow-x-auto p-1">
      <li
        v-for="(result, index) in results"
        :key="result.key"
        :class="{ 'ml-2.5': index > 0 && results[index - 1].jobId !== result.jobId }"
      >
        <ResultButton
          :result
          :aria-pressed="result === shown && !showsPreview"
          @click="chosenKey = result.key"
        />
      </li>
    </ul>
  </template>
</template>
