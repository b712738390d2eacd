<script setup lang="ts">
import { computed } from 'vue'
import { mayBeAnothers } from '@/stores/results/gallery/faults'
import type { Result } from '@/stores/results/gallery/records'
import { t } from '@/stores/text/i18n'
import ResultThumbnail from '@/ui/media/ResultThumbnail.vue'
import { favouriteAction } from './actions'
import { nameOf } from './wording'

const CORNER = 'pi absolute top-1.5 grid size-6 place-content-center rounded-md text-xs'
const QUIET =
  'bg-black/60 text-white opacity-0 group-hover/tile:opacity-100 pointer-coarse:opacity-100'

const { result } = defineProps<{
  result: Result
  isBlank: boolean
  isActive: boolean
  isSelected: boolean
}>()
defineEmits<{ toggle: [] }>()

const description = computed(() =>
  [
    nameOf(result),
    result.workflowName,
    result.caption,
    mayBeAnothers(result) && t('gallery.mayBeAnothers'),
    result.isFavourite && t('gallery.isFavourite'),
  ]
    .filter(Boolean)
    .join('\n'),
)
</script>

<template>
  <div
    class="group/tile cursor-pointer p-1"
    role="option"
    draggable="true"
    :aria-selected="isSelected"
    :aria-label="description"
    :title="description"
  >
    <div
      class="relative size-full overflow-hidden rounded-lg bg-field outline-accent"
      :class="{
        'ring-2 ring-accent': isSelected,
        'outline-offset-2 group-focus-visible/grid:outline-2': isActive,
      }"
    >
      <template v-if="!isBlank">
        <ResultThumbnail :result class="[&_img]:object-cover" />
        <i
          v-if="mayBeAnothers(result)"
          class="pi pi-exclamation-triangle absolute bottom-1.5 left-1.5 rounded-md bg-black/80 p-1.5 text-xs text-amber-300"
          aria-hidden="true"
        />
        <i
          class="left-1.5"
          :class="[CORNER, isSelected ? 'pi-check bg-accent text-on-accent' : ['pi-circle', QUIET]]"
          :title="t('gallery.select')"
          @click.stop="$emit('toggle')"
        />
        <i
          class="right-1.5"
          :class="[
            CORNER,
            result.isFavourite ? 'pi-star-fill bg-black/60 text-amber-300' : ['pi-star', QUIET],
          ]"
          :title="favouriteAction([result]).label"
          @click.stop="favouriteAction([result]).run()"
        />
      </template>
    </div>
  </div>
</template>
