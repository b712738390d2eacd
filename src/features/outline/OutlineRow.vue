<script setup lang="ts">
import { computed } from 'vue'
import SlotGlyph from '@/ui/components/SlotGlyph.vue'
import { levelOf, type Row } from './rows'
import { wordingOf } from './wording'

const { row } = defineProps<{
  row: Row
  isExpanded: boolean
  isActive: boolean
  isSelected: boolean
}>()
defineEmits<{ toggle: [] }>()

const INDENTS = ['pl-0.5', 'pl-7', 'pl-11']
const wording = computed(() => wordingOf(row))
const isOutput = computed(() => row.end?.isInput === false)
</script>

<template>
  <div
    class="flex cursor-default items-center gap-1.5 rounded-md pr-2 -outline-offset-2 outline-accent select-none hover:bg-hover"
    :class="[
      INDENTS[levelOf(row) - 1],
      { 'bg-accent/15': isSelected && !row.parent, 'group-focus:outline-2': isActive },
    ]"
    role="treeitem"
    :aria-level="levelOf(row)"
    :aria-posinset="row.position"
    :aria-setsize="row.siblings"
    :aria-expanded="row.parent ? undefined : isExpanded"
    :aria-selected="row.parent ? isActive : isSelected"
  >
    <span
      v-if="!row.parent"
      class="grid h-full w-5 shrink-0 cursor-pointer place-items-center text-muted"
      aria-hidden="true"
      @click="$emit('toggle')"
      @dblclick.stop
    >
      <i class="pi text-[10px]" :class="isExpanded ? 'pi-chevron-down' : 'pi-chevron-right'" />
    </span>
    <SlotGlyph v-else-if="row.end && !row.widget" :type="row.end.slot.type" />
    <span v-else class="w-3 shrink-0" />
    <span
      class="truncate"
      :class="{
        'max-w-3/5 shrink-0': wording.detail,
        'font-medium': !row.parent,
        'text-xs text-muted': levelOf(row) > 2,
      }"
    >
      {{ wording.name }}
    </span>
    <i v-if="isOutput" class="pi pi-arrow-right text-[10px] text-muted" aria-hidden="true" />
    <span
      v-if="wording.detail"
      class="ml-auto truncate pl-1 text-xs text-muted"
      :title="wording.detail"
      ><span class="sr-only">, </span>{{ wording.detail }}</span
    >
    <span v-if="wording.unseen" class="sr-only">, {{ wording.unseen }}</span>
  </div>
</template>
