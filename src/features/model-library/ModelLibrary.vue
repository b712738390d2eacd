<script setup lang="ts">
import { useAsyncState } from '@vueuse/core'
import Button from 'primevue/button'
import { computed, ref, shallowRef } from 'vue'
import type { LGraphNode } from '@/graph'
import { messageOf } from '@/base/messages'
import { t } from '@/stores/text/i18n'
import { freeSpot } from '@/stores/editing/placing'
import { useToasts } from '@/stores/shell/toasts'
import DetailPage from '@/ui/components/DetailPage.vue'
import EmptyState from '@/ui/components/EmptyState.vue'
import FailureState from '@/ui/components/FailureState.vue'
import PanelSearch from '@/ui/components/PanelSearch.vue'
import TreeList from '@/ui/components/TreeList.vue'
import { dragToCanvas } from '@/ui/dragToCanvas'
import { showRowMenu, type Place, type TreeLeaf } from '@/ui/tree'
import { applyModel } from './loaders'
import ModelDetails from './ModelDetails.vue'
import { fetchModels, type Model } from './models'

const query = ref('')
const explained = shallowRef<Model>()
const {
  state: models,
  error,
  execute: refresh,
} = useAsyncState(fetchModels, undefined, { resetOnExecute: false, onError() {} })

const partsOf = ({ name }: Model): string[] => name.split(/[\\/]/)
const leaves = computed(() =>
  (models.value ?? []).map((model): TreeLeaf<Model> => ({
    id: `${model.folder}/${model.name}`,
    item: model,
    label: partsOf(model).at(-1)!,
    folders: [model.folder, ...partsOf(model).slice(0, -1)],
  })),
)

function use(model: Model, pos = freeSpot(), target?: LGraphNode | null): Promise<void> {
  return applyModel(model, pos, target).catch((cause) =>
    useToasts().fail(t('modelLibrary.noLoader', { name: model.name }), cause),
  )
}

function showMenu(model: Model, at: Place): void {
  showRowMenu(at, [
    [t('modelLibrary.addLoader'), () => use(model)],
    [t('modelLibrary.details'), () => (explained.value = model)],
  ])
}
</script>

<template>
  <DetailPage v-if="explained" :title="partsOf(explained).at(-1)!" @back="explained = undefined">
    <Button size="small" fluid :label="t('modelLibrary.addLoader')" @click="use(explained)" />
    <ModelDetails :model="explained" />
  </DetailPage>
  <div v-show="!explained" class="contents">
    <PanelSearch v-model="query" :label="t('modelLibrary.search')" @refresh="refresh()" />
    <FailureState
      v-if="error"
      :title="t('modelLibrary.failed')"
      :cause="messageOf(error)"
      @retry="refresh()"
    />
    <EmptyState v-else-if="!models" :title="t('modelLibrary.loading')" />
    <EmptyState
      v-else-if="models.length === 0"
      icon="pi pi-box"
      :title="t('modelLibrary.none')"
      :hint="t('modelLibrary.noneHint')"
    />
    <TreeList
      v-else
      :leaves
      :query
      :label="t('modelLibrary.panel')"
      icon="pi pi-box"
      :on-drag="(model, event) => dragToCanvas(event, (pos, node) => use(model, pos, node))"
      @open="use"
      @menu="showMenu"
    >
      <template #actions="{ leaf }">
        <i
          class="pi pi-info-circle row-action"
          :title="t('modelLibrary.details')"
          @click.stop="explained = leaf.item"
        />
      </template>
    </TreeList>
  </div>
</template>
