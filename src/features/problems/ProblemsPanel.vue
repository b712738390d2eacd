<script setup lang="ts">
import Button from 'primevue/button'
import { computed } from 'vue'
import { nodeHost } from '@/nodes'
import { useCommands } from '@/stores/commands/commands'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useProblems } from '@/stores/editing/problems'
import { useWorkflow } from '@/stores/documents/workflow'
import { mayEdit } from '@/stores/editing/edit'
import CommandButton from '@/ui/components/CommandButton.vue'
import EmptyState from '@/ui/components/EmptyState.vue'
import { heldValue } from '@/workflow/check/heldValue'
import { modelSources } from '@/workflow/fixes/modelSources'
import { FIX_ALL, SHOW_REPORT } from './commandIds'
import { useFixes } from './fixes'
import GroupRow from './GroupRow.vue'
import { useGroups, type Group } from './groups'
import MissingTypeNote from './MissingTypeNote.vue'
import ModelSourceNote from './ModelSourceNote.vue'
import ProblemRow from './ProblemRow.vue'
import ProblemSection from './ProblemSection.vue'

const { graph } = useEditor()
const [commands, problems, groups, fixes] = [useCommands(), useProblems(), useGroups(), useFixes()]
problems.keepInSight()

const missing = computed(() => ({
  types: groups.ofKind('missing-node'),
  models: groups.ofKind('missing-model'),
  files: groups.ofKind('missing-file'),
}))
const others = computed(() => {
  const listed = new Set(Object.values(missing.value).flat())
  return groups.all
    .filter((group) => !listed.has(group))
    .sort((a, b) => a.severity.localeCompare(b.severity))
})
const tidied = computed(() => problems.notes?.filter(({ weight }) => weight === 'harmless') ?? [])
const sourceOf = computed(() => (missing.value.models.length ? modelSources(graph) : undefined))
const summary = computed(() =>
  [
    groups.errorCount && t('problems.errorCount', { count: groups.errorCount }),
    groups.warningCount && t('problems.warningCount', { count: groups.warningCount }),
  ]
    .filter(Boolean)
    .join(' · '),
)

function uploadFor({ nodeId, input = '' }: Group): (() => void) | undefined {
  const held = heldValue(graph, nodeId, input)
  if (!held?.widget.options?.upload) return undefined
  return () => mayEdit() && nodeHost.chooseFile(held.node, held.widget)
}
</script>

<template>
  <!-- Where there is room, this lies in the bottom panel's own header. -->
  <div
    v-if="summary"
    class="flex h-10 shrink-0 items-center gap-1 pr-1.5 pl-3 lg:-mt-10 lg:mr-9 lg:self-end lg:bg-panel"
  >
    <p class="mr-auto truncate pr-2 text-muted" role="status">{{ summary }}</p>
    <Button
      v-if="fixes?.size"
      class="mr-1 h-7 shrink-0"
      size="small"
      :label="t('problems.fixAll')"
      @click="commands.execute(FIX_ALL)"
    />
    <CommandButton command="Comfy.RefreshNodeDefinitions" />
    <CommandButton :command="SHOW_REPORT" />
  </div>
  <div :key="useWorkflow().key" class="flex min-h-0 flex-1 flex-col overflow-y-auto pb-1">
    <EmptyState
      v-if="!summary"
      class="flex-1"
      icon="pi pi-check-circle"
      :title="t('problems.none')"
      :hint="t('problems.noneHint')"
    />
    <ProblemSection v-slot="{ item }" :title="t('problems.lastRun')" :items="problems.serverFaults">
      <ProblemRow
        severity="error"
        :text="item.message"
        :node-ids="[item.executionId]"
        :input="item.inputName"
      >
        <button type="button" class="link-button" @click="commands.execute(SHOW_REPORT)">
          {{ t('problems.reportCommand') }}
        </button>
        <template #below>
          <details v-if="item.traceback" class="w-full text-xs">
            <summary class="cursor-pointer text-muted">{{ t('run.traceback') }}</summary>
            <pre
              class="mt-1 rounded-md bg-field p-2 whitespace-pre-wrap wrap-anywhere"
              tabindex="0"
              v-text="item.traceback"
            />
          </details>
        </template>
      </ProblemRow>
    </ProblemSection>
    <ProblemSection v-slot="{ item }" :title="t('problems.missingTypes')" :items="missing.types">
      <GroupRow :key="item.key" v-slot="{ isSettled }" :group="item" :text="item.nodeType">
        <MissingTypeNote v-if="!isSettled" :group="item" />
      </GroupRow>
    </ProblemSection>
    <ProblemSection v-slot="{ item }" :title="t('problems.missingModels')" :items="missing.models">
      <GroupRow :key="item.key" v-slot="{ isSettled }" :group="item" :text="item.value">
        <ModelSourceNote v-if="!isSettled" :source="sourceOf?.(item.value!)" :name="item.value!" />
      </GroupRow>
    </ProblemSection>
    <ProblemSection v-slot="{ item }" :title="t('problems.missingFiles')" :items="missing.files">
      <GroupRow :key="item.key" :group="item" :text="item.value">
        <button
          v-if="uploadFor(item)"
          type="button"
          class="link-button"
          @click="uploadFor(item)?.()"
        >
          {{ t('problems.upload') }}
        </button>
      </GroupRow>
    </ProblemSection>
    <ProblemSection v-slot="{ item }" :title="t('problems.inputs')" :items="others">
      <GroupRow :key="item.key" :group="item" />
    </ProblemSection>
    <ProblemSection :title="t('problems.doubts')" :items="groups.doubts">
      <template #default="{ item }">
        <ProblemRow severity="warning" :text="item.message" :node-ids="[item.nodeId]" />
      </template>
      <template #end>
        <button type="button" class="link-button" @click="problems.notes = tidied">
          {{ t('problems.dismissDoubts') }}
        </button>
      </template>
    </ProblemSection>
    <ProblemSection v-slot="{ item }" :title="t('problems.tidied')" :items="tidied" is-folded>
      <ProblemRow severity="info" :text="item.message" :node-ids="[item.nodeId]" />
    </ProblemSection>
  </div>
</template>
