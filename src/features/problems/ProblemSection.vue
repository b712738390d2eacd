<script setup lang="ts" generic="Item">
import { shallowRef } from 'vue'
import { t } from '@/stores/text/i18n'

const PAGE = 20

/** A heading over rows, of which a long list shows a page at a time. It is nothing when empty. */
defineProps<{ title: string; items: readonly Item[]; isFolded?: boolean }>()
defineSlots<{ default(props: { item: Item }): unknown; end?(): unknown }>()
const limit = shallowRef(PAGE)
</script>

<template>
  <details v-if="items.length" :open="!isFolded">
    <summary class="cursor-pointer px-3 py-1.5 text-xs font-semibold text-muted -outline-offset-2">
      {{ title }} <span class="ml-1 font-normal tabular-nums">{{ items.length }}</span>
    </summary>
    <ul>
      <slot v-for="item in items.slice(0, limit)" :item />
    </ul>
    <div class="flex gap-4 pr-3 pb-1.5 pl-9 text-xs empty:hidden">
      <button v-if="items.length > limit" type="button" class="link-button" @click="limit += PAGE">
        {{ t('shell.more', { count: items.length - limit }) }}
      </button>
      <slot name="end" />
    </div>
  </details>
</template>
