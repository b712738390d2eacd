<script setup lang="ts">
import Button from 'primevue/button'
import { computed, ref, watch } from 'vue'
import { useEditor } from '@/stores/editor'
import { useOutcomes } from '@/stores/queue/outcomes'
import { mayBeAnothers } from '@/stores/results/gallery/faults'
import { useResultViewer } from '@/stores/results/gallery/viewer'
import { t } from '@/stores/text/i18n'
import { useSidebar } from '@/stores/shell/sidebar'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import PageDialog from '@/ui/components/PageDialog.vue'
import { download } from '@/ui/files'
import { cellLabeller, titleOf } from '@/workflow/sweep/labels'
import { findTarget } from '@/workflow/sweep/targets'
import { entryFor } from './choosing'
import type { Sweep } from './database'
import { paintGrid } from './gridPicture'
import { outputsOf, resultIn } from './outputs'
import { stopSweep } from './running'
import SweepGrid from './SweepGrid.vue'
import { SWEEPS_TAB, useSweeps } from './sweepStore'
import { useCells } from './useCells'

const { sweep } = defineProps<{ sweep: Sweep }>()
const { graph } = useEditor()
const [sweeps, viewer, toasts] = [useSweeps(), useResultViewer(), useToasts()]

const cells = useCells(sweep)
const outputs = computed(() => outputsOf(cells))
const chosenId = ref<string>()
const output = computed(
  () => outputs.value.find(({ id }) => id === chosenId.value) ?? outputs.value[0],
)
const results = computed(() => cells.map((cell) => resultIn(cell, output.value)))
const finished = computed(() => cells.filter(({ status }) => status === 'succeeded'))
const faultyCount = computed(
  () => finished.value.filter(({ jobId }) => useOutcomes().faultsOf(jobId).length).length,
)
const doneCount = computed(() => finished.value.length - faultyCount.value)
const isUnderWay = computed(() =>
  cells.some(({ status }) => ['outbox', 'waiting', 'paused', 'running'].includes(status)),
)
const isExporting = ref(false)

const close = (): void => (sweeps.shown = undefined)
watch(() => useWorkflow().key, close)

function view(cell: number): void {
  const labelsAt = cellLabeller(sweep.axes)
  const labelled = results.value.flatMap((result, place) =>
    result ? { result, place, title: labelsAt(place).join(', ') } : [],
  )
  viewer.viewing = {
    results: labelled.map(({ result }) => result),
    index: labelled.findIndex(({ place }) => place === cell),
    titles: new Map(labelled.map(({ result, title }) => [result.id, title])),
  }
}

async function exportPicture(): Promise<void> {
  isExporting.value = true
  // The exported picture has no room for a warning, so a cell that may be another's stays empty.
  const certain = results.value.map((result) =>
    result && mayBeAnothers(result) ? undefined : result,
  )
  try {
    const { picture, smallCopies: count } = await paintGrid(sweep.axes, certain)
    download(picture, `${sweep.workflowName} - ${titleOf(sweep.axes)}.png`)
    if (count) toasts.add({ severity: 'warn', summary: t('sweeps.smallCopies', { count }) })
  } catch (error) {
    toasts.fail(t('sweeps.export'), error)
  }
  isExporting.value = false
}

function reuseValues(): void {
  try {
    sweeps.entries = sweep.axes.map(({ key, values }) => entryFor(findTarget(graph, key), values))
    useSidebar().activeId = SWEEPS_TAB
    close()
  } catch {
    toasts.fail(t('sweeps.reuse'), t('sweeps.otherWorkflow', { name: sweep.workflowName }))
  }
}

const stop = (): Promise<void> =>
  stopSweep(sweep).catch((error) => toasts.fail(t('sweeps.stop'), error))
</script>

<template>
  <PageDialog
    :title="`${sweep.workflowName} · ${titleOf(sweep.axes)}`"
    class="h-[94dvh] max-h-none w-[96vw]"
    pt:title:class="truncate"
    @close="close"
  >
    <SweepGrid :axes="sweep.axes" :cells :results @open="view" />
    <template #footer>
      <div class="flex flex-1 flex-wrap items-center justify-end gap-2">
        <span class="mr-auto text-muted tabular-nums" role="status">
          {{ t('sweeps.progress', { done: doneCount, total: cells.length }) }}
          <span v-if="faultyCount" class="ml-2 text-warning">{{
            t('sweeps.faulty', { count: faultyCount })
          }}</span>
        </span>
        <select
          v-if="outputs.length > 1"
          class="form-field"
          :aria-label="t('sweeps.output')"
          :value="output.id"
          @change="chosenId = ($event.target as HTMLSelectElement).value"
        >
          <option v-for="{ id, nodeId, index } in outputs" :key="id" :value="id">
            {{ t('sweeps.outputName', { id: nodeId, number: index + 1 }) }}
          </option>
        </select>
        <Button
          v-if="isUnderWay"
          size="small"
          severity="danger"
          text
          :label="t('sweeps.stop')"
          @click="stop"
        />
        <Button size="small" severity="secondary" :label="t('sweeps.reuse')" @click="reuseValues" />
        <Button
          size="small"
          icon="pi pi-download"
          :label="t('sweeps.export')"
          :disabled="isExporting || !results.some((result) => result?.size)"
          @click="exportPicture"
        />
      </div>
    </template>
  </PageDialog>
</template>
