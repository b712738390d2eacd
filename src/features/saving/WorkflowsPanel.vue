<script setup lang="ts">
import { computed, ref } from 'vue'
import { t } from '@/stores/text/i18n'
import { useWorkflow } from '@/stores/documents/workflow'
import { openWorkflowFile, shortPathOf, WORKFLOWS_FOLDER } from '@/stores/documents/workflowFiles'
import BookmarkButton from '@/ui/components/BookmarkButton.vue'
import EmptyState from '@/ui/components/EmptyState.vue'
import FailureState from '@/ui/components/FailureState.vue'
import PanelSearch from '@/ui/components/PanelSearch.vue'
import TreeList from '@/ui/components/TreeList.vue'
import { bookmarkLabel, showRowMenu, type Place, type TreeLeaf } from '@/ui/tree'
import { useFileList } from './fileList'
import { deleteFile, moveFile, renameFile, toggleBookmark } from './manage'

const list = useFileList()
const workflow = useWorkflow()
const query = ref('')
void list.refresh()

const leaves = computed(() =>
  (list.paths ?? []).map((path): TreeLeaf<string> => {
    const parts = shortPathOf(path).split('/')
    return {
      id: path,
      item: path,
      label: parts.at(-1)!,
      folders: parts.slice(0, -1),
      isBookmarked: list.bookmarks.includes(path),
    }
  }),
)

function showMenu(path: string, event: Place): void {
  showRowMenu(event, [
    [t('saving.renameOrMove'), () => renameFile(path)],
    [bookmarkLabel(list.bookmarks.includes(path)), () => toggleBookmark(path)],
    [t('saving.delete'), () => deleteFile(path)],
  ])
}

function moveInto(path: string, folders: string[]): void {
  void moveFile(path, WORKFLOWS_FOLDER + [...folders, path.replace(/.*\//, '')].join('/'))
}
</script>

<template>
  <PanelSearch v-model="query" :label="t('saving.search')" @refresh="list.refresh()" />
  <FailureState
    v-if="list.failure"
    :title="t('saving.listFailed')"
    :cause="list.failure"
    @retry="list.refresh()"
  />
  <EmptyState v-else-if="!list.paths" :title="t('saving.listing')" />
  <EmptyState
    v-else-if="leaves.length === 0"
    icon="pi pi-folder-open"
    :title="t('saving.none')"
    :hint="t('saving.noneHint')"
  />
  <TreeList
    v-else
    :leaves
    :query
    :label="t('saving.panel')"
    :current-id="workflow.active.file?.path"
    icon="pi pi-file"
    :on-move="moveInto"
    @open="openWorkflowFile"
    @menu="showMenu"
  >
    <template #actions="{ leaf }">
      <BookmarkButton :is-set="leaf.isBookmarked" @toggle="toggleBookmark(leaf.item)" />
      <i
        class="pi pi-ellipsis-h row-action"
        :title="t('shell.moreActions')"
        @click.stop="showMenu(leaf.item, $event)"
      />
    </template>
  </TreeList>
</template>
