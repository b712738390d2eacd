<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { useCatalogue, type CatalogueEntry } from '@/stores/nodes/catalogue'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import NodePreview from '@/ui/components/NodePreview.vue'
import PickerDialog from '@/ui/picker/PickerDialog.vue'
import { termsOf, warmUp } from './matching'
import { rank, type Filters } from './ranking'
import SearchFilters from './SearchFilters.vue'
import SearchResult from './SearchResult.vue'
import { searchFor, type Purpose } from './purposes'
import { readUsage, USAGE_SETTING } from './usage'

const { purpose } = defineProps<{ title: string; purpose: Purpose }>()
const catalogue = useCatalogue()
const settings = useSettings()
void catalogue.load()

const { filters: given = {}, accepts = () => true, ...leanings } = searchFor(purpose)
const query = ref('')
const filters = shallowRef<Filters>(given)
// What was added lately says nothing of what could stand in for a node.
const usage = readUsage(purpose.replacing ? {} : settings.get(USAGE_SETTING))
const entries = computed(() => catalogue.entries().filter(accepts))
const results = computed<CatalogueEntry[]>(() =>
  rank(entries.value, { ...leanings, query: query.value, filters: filters.value, usage }),
)
const terms = computed(() => termsOf(query.value))
const isFiltered = computed(() => Object.values(filters.value).some(Boolean))
warmUp(entries.value)
</script>

<template>
  <PickerDialog
    v-model="query"
    :title
    :items="results"
    :empty-text="isFiltered ? t('nodeSearch.nothingFiltered') : t('nodeSearch.nothing')"
  >
    <template #filters><SearchFilters v-model="filters" :entries /></template>
    <template #default="{ item }">
      <SearchResult :entry="item" :terms :is-recent="usage.has(item.id)" />
    </template>
    <template v-if="settings.get('Comfy.NodeSearchBoxImpl.NodePreview')" #details="{ item }">
      <NodePreview :entry="item" />
    </template>
  </PickerDialog>
</template>
