<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import IconButton from './IconButton.vue'

/** A panel beside the canvas. On a narrow screen it lies over it. */
defineProps<{ title: string; side: 'left' | 'right' }>()
defineEmits<{ close: [] }>()
</script>

<template>
  <aside
    class="z-20 flex w-80 max-w-[calc(100vw-3rem)] shrink-0 flex-col border-line bg-panel max-md:absolute max-md:inset-y-0 max-sm:w-full"
    :class="side === 'left' ? 'border-r max-md:left-12' : 'border-l max-md:right-0'"
    :aria-label="title"
  >
    <header class="flex h-11 shrink-0 items-center justify-between pr-1.5 pl-3">
      <h2 class="truncate font-semibold">{{ title }}</h2>
      <IconButton icon="pi pi-times" :label="t('shell.closePanel')" @click="$emit('close')" />
    </header>
    <div class="flex min-h-0 flex-1 flex-col"><slot /></div>
  </aside>
</template>
