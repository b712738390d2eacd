<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import IconButton from './IconButton.vue'

/** A page about one item, in place of a side panel's list. */
defineProps<{ title: string }>()
defineEmits<{ back: [] }>()
</script>

<template>
  <div class="flex items-center gap-1 px-1.5 pb-1">
    <IconButton icon="pi pi-arrow-left" :label="t('shell.back')" @click="$emit('back')" />
    <h3 class="min-w-0 font-medium wrap-anywhere">{{ title }}</h3>
  </div>
  <article
    class="min-h-0 flex-1 space-y-4 overflow-y-auto p-3 pt-1 -outline-offset-2"
    tabindex="0"
    :aria-label="title"
  >
    <slot />
  </article>
</template>
