<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { computed, shallowRef } from 'vue'
import { storedBytes } from '@/stores/results/gallery/database'
import { useResultViewer } from '@/stores/results/gallery/viewer'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import FailureState from '@/ui/components/FailureState.vue'
import IconButton from '@/ui/components/IconButton.vue'
import PanelSearch from '@/ui/components/PanelSearch.vue'
import { sizeText } from '@/ui/sizeText'
import { keepingActions } from './actions'
import { FILTERS, useGallery } from './galleryStore'
import { catchUp } from './intake'
import ResultGrid from './ResultGrid.vue'
import { allowedBytes } from './room'

const gallery = useGallery()
const viewer = useResultViewer()
const selectedIds = shallowRef<ReadonlySet<string>>(new Set())
/** What a search hides is not acted on. */
const selected = computed(() => gallery.found.filter(({ id }) => selectedIds.value.has(id)))
const usage = computedAsync(async () => {
  void gallery.results
  const [used, allowed] = await Promise.all([storedBytes(), allowedBytes()])
  return t('gallery.usage', { used: sizeText(used), allowed: sizeText(allowed) })
})

function compare(): void {
  const results = selected.value
  viewer.viewing = { results, index: 0, baseline: results.at(-1) }
}

void catchUp()
</script>

<template>
  <PanelSearch v-model="gallery.query" :label="t('gallery.search')" />
  <div class="flex gap-1 pr-1.5 pb-2 pl-3">
    <select v-model="gallery.filter" class="form-field flex-1" :aria-label="t('gallery.kind')">
      <option v-for="(_, name) in FILTERS" :key="name" :value="name">
        {{ t(`gallery.filter.${name}`) }}
      </option>
    </select>
    <IconButton
      :icon="gallery.favouritesOnly ? 'pi pi-star-fill' : 'pi pi-star'"
      :label="t('gallery.favouritesOnly')"
      :pressed="gallery.favouritesOnly"
      @click="gallery.favouritesOnly = !gallery.favouritesOnly"
    />
  </div>
  <FailureState
    v-if="gallery.failure"
    :title="t('gallery.failed')"
    :cause="gallery.failure"
    @retry="gallery.load()"
  />
  <EmptyState v-else-if="!gallery.results" :title="t('gallery.loading')" />
  <EmptyState
    v-else-if="!gallery.results.length"
    icon="pi pi-image"
    :title="t('gallery.none')"
    :hint="t('gallery.noneHint')"
  />
  <template v-else>
    <EmptyState v-if="!gallery.found.length" icon="pi pi-search" :title="t('gallery.noMatch')" />
    <ResultGrid
      v-else
      v-model="selectedIds"
      :search="`${gallery.filter} ${gallery.favouritesOnly} ${gallery.query}`"
      :results="gallery.found"
      :selected
    />
    <footer class="flex h-10 shrink-0 items-center border-t border-line pr-1.5 pl-3 text-xs">
      <template v-if="selected.length">
        <span class="flex-1 truncate" role="status">
          {{ t('gallery.selected', { count: selected.length }) }}
        </span>
        <IconButton
          icon="pi pi-arrows-h"
          :label="t('gallery.compare')"
          :disabled="selected.length < 2"
          @click="compare"
        />
        <IconButton
          v-for="{ key, icon, label, run } in keepingActions(selected)"
          :key
          :icon
          :label
          :shortcut="key"
          @click="run"
        />
        <IconButton
          icon="pi pi-times"
          :label="t('gallery.deselect')"
          @click="selectedIds = new Set()"
        />
      </template>
      <p v-else class="flex flex-1 justify-between pr-1.5 text-muted tabular-nums">
        <span role="status">{{ t('gallery.count', { count: gallery.found.length }) }}</span>
        <span>{{ usage }}</span>
      </p>
    </footer>
  </template>
</template>
