<script setup lang="ts">
import InputText from 'primevue/inputtext'
import { computed, ref } from 'vue'
import { t } from '@/stores/text/i18n'
import { useWorkflow } from '@/stores/documents/workflow'
import { edit } from '@/stores/editing/edit'
import EmptyState from '@/ui/components/EmptyState.vue'
import SidePanel from '@/ui/components/SidePanel.vue'
import PanelList from './PanelList.vue'
import { sectionsOf } from './panelRows'
import { useSubgraphPanel } from './panelStore'

const panel = useSubgraphPanel()
const workflow = useWorkflow()
const filter = ref('')

const contents = computed(() => {
  const { subject } = panel
  if (!subject || !workflow.version) return undefined
  const { name, instances } = subject.subgraph
  return { name, uses: instances.size, sections: sectionsOf(subject) }
})

function rename({ target }: Event): void {
  const [field, subgraph] = [target as HTMLInputElement, panel.subject?.subgraph]
  if (subgraph)
    edit(() => (field.value = subgraph.name = field.value.trim() || subgraph.name), subgraph)
}
</script>

<template>
  <SidePanel :title="t('subgraphs.panel')" side="right" @close="panel.isOpen = false">
    <template v-if="contents">
      <div class="flex flex-col gap-2 px-3 pb-3">
        <InputText
          class="text-[0.8125rem] font-medium"
          size="small"
          :model-value="contents.name"
          :aria-label="t('subgraphs.name')"
          @change="rename"
        />
        <p v-if="contents.uses > 1" class="text-xs leading-relaxed text-muted">
          {{ t('subgraphs.sharedHint', { count: contents.uses }) }}
        </p>
        <InputText
          v-model="filter"
          class="text-[0.8125rem]"
          type="search"
          size="small"
          :placeholder="t('subgraphs.filter')"
          :aria-label="t('subgraphs.filter')"
        />
      </div>
      <div class="min-h-0 flex-1 overflow-y-auto">
        <PanelList v-for="section in contents.sections" :key="section.title" :section :filter />
      </div>
    </template>
    <EmptyState
      v-else
      icon="pi pi-box"
      :title="t('subgraphs.noSubject')"
      :hint="t('subgraphs.noSubjectHint')"
    />
  </SidePanel>
</template>
