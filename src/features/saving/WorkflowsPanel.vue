<script setup lang="ts">
import Button from 'primevue/button'
import { computed, ref } from 'vue'
import { escapeHtml, openMenu } from '@/canvas/menu/ContextMenu'
import { t } from '@/stores/i18n'
import { useWorkflow } from '@/stores/workflow'
import { openWorkflowFile, shortPathOf, WORKFLOWS_FOLDER } from '@/stores/workflowFiles'
import BookmarkButton from '@/ui/components/BookmarkButton.vue'
import EmptyState from '@/ui/components/EmptyState.vue'
import IconButton from '@/ui/components/IconButton.vue'
import SearchField from '@/ui/components/SearchField.vue'
import TreeList from '@/ui/components/TreeList.vue'
import type { TreeLeaf } from '@/ui/tree'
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

function showMenu(path: string, event: Pick<MouseEvent, 'clientX' | 'clientY'>): void {
  const bookmark = list.bookmarks.includes(path)
    ? t('shell.removeBookmark')
    : t('shell.addBookmark')
  const actions = [
    [t('saving.renameOrMove'), renameFile],
    [bookmark, toggleBookmark],
    [t('saving.delete'), deleteFile],
  ] as const
  openMenu(
    actions.map(([label, act]) => ({ content: escapeHtml(label), callback: () => void act(path) })),
    { event },
  )
}

function moveInto(path: string, folders: string[]): void {
  void moveFile(path, WORKFLOWS_FOLDER + [...folders, path.replace(/.*\//, '')].join('/'))
}
</script>

<template>
  <div class="flex gap-1 pr-1.5 pb-2 pl-3">
    <SearchField v-model="query" :label="t('saving.search')" />
    <IconButton icon="pi pi-refresh" :label="t('shell.refresh')" @click="list.refresh()" />
  </div>
  <EmptyState
    v-if="list.failure"
    icon="pi pi-exclamation-triangle"
    :title="t('saving.listFailed')"
    :hint="list.failure"
  >
    <Button size="small" :label="t('shell.retry')" @click="list.refresh()" />
  </EmptyState>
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
