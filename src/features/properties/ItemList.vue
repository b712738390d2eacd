<script setup lang="ts">
import { LGraphGroup, type LGraphNode } from '@/graph'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { keyOf } from '@/ui/keyOf'

/** A click selects that item alone. */
defineProps<{ items: (LGraphNode | LGraphGroup)[] }>()

const MAX_LISTED = 100
const { canvas } = useEditor()
</script>

<template>
  <ul class="-mx-1">
    <li v-for="item in items.slice(0, MAX_LISTED)" :key="keyOf(item)">
      <button
        type="button"
        class="flex h-7 w-full cursor-pointer items-center justify-between gap-2 rounded-md px-2 hover:bg-hover"
        @click="canvas.selectItems([item])"
      >
        <span class="truncate">{{
          item instanceof LGraphGroup ? item.title : item.getTitle()
        }}</span>
        <span class="shrink-0 text-xs text-muted">
          {{ item instanceof LGraphGroup ? t('properties.group') : `#${item.id}` }}
        </span>
      </button>
    </li>
    <li v-if="items.length > MAX_LISTED" class="px-2 py-1 text-muted">
      {{ t('shell.more', { count: items.length - MAX_LISTED }) }}
    </li>
  </ul>
</template>
