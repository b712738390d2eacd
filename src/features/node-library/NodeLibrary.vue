<script setup lang="ts">
import Button from 'primevue/button'
import { computed, ref } from 'vue'
import type { Point } from '@/graph'
import { useCatalogue, type CatalogueEntry } from '@/stores/nodes/catalogue'
import { t } from '@/stores/text/i18n'
import { freeSpot } from '@/stores/editing/placing'
import { placeEntry } from '@/stores/nodes/placeEntry'
import { useToasts } from '@/stores/shell/toasts'
import BookmarkButton from '@/ui/components/BookmarkButton.vue'
import DetailPage from '@/ui/components/DetailPage.vue'
import PanelSearch from '@/ui/components/PanelSearch.vue'
import TreeList from '@/ui/components/TreeList.vue'
import { dragToCanvas } from '@/ui/dragToCanvas'
import { bookmarkLabel, showRowMenu, type Place, type TreeLeaf } from '@/ui/tree'
import { useNodeLibrary } from './libraryStore'
import NodeHelp from './NodeHelp.vue'

const catalogue = useCatalogue()
const library = useNodeLibrary()
const query = ref('')
void catalogue.load()

const entries = computed(() => catalogue.entries())
const explained = computed(() =>
  library.helpFor === undefined
    ? undefined
    : catalogue.all().find(({ id }) => id === library.helpFor),
)
const leaves = computed(() =>
  entries.value.map((entry): TreeLeaf<CatalogueEntry> => ({
    id: entry.id,
    item: entry,
    label: entry.title,
    folders: entry.category.split('/').filter(Boolean),
    keywords: [entry.id, entry.pack, ...(entry.aliases ?? [])].join(' '),
    isBookmarked: library.isBookmarked(entry.id),
  })),
)

async function add(entry: CatalogueEntry, pos: Point = freeSpot()): Promise<void> {
  try {
    await placeEntry(entry, pos)
  } catch (error) {
    useToasts().fail(t('nodeLibrary.cannotAdd', { title: entry.title }), error)
  }
}

function showMenu(entry: CatalogueEntry, at: Place): void {
  showRowMenu(at, [
    [t('nodeLibrary.add'), () => add(entry)],
    [t('nodeLibrary.help'), () => (library.helpFor = entry.id)],
    [bookmarkLabel(library.isBookmarked(entry.id)), () => library.toggleBookmark(entry.id)],
  ])
}
</script>

<template>
  <DetailPage v-if="explained" :title="explained.title" @back="library.helpFor = undefined">
    <Button size="small" fluid :label="t('nodeLibrary.add')" @click="add(explained)" />
    <NodeHelp :key="explained.id" :entry="explained" />
  </DetailPage>
  <div v-show="!explained" class="contents">
    <PanelSearch v-model="query" :label="t('nodeLibrary.search')" />
    <TreeList
      :leaves
      :query
      :label="t('nodeLibrary.panel')"
      icon="pi pi-circle-fill scale-50"
      :on-drag="(entry, event) => dragToCanvas(event, (pos) => add(entry, pos))"
      @open="add"
      @menu="showMenu"
    >
      <template #actions="{ leaf }">
        <i
          class="pi pi-question-circle row-action"
          :title="t('nodeLibrary.help')"
          @click.stop="library.helpFor = leaf.id"
        />
        <BookmarkButton :is-set="leaf.isBookmarked" @toggle="library.toggleBookmark(leaf.id)" />
      </template>
    </TreeList>
  </div>
</template>
