<script setup lang="ts">
import { toValue } from 'vue'
import { useBottomPanel } from '@/stores/shell/bottomPanel'
import { t } from '@/stores/text/i18n'
import IconButton from '../components/IconButton.vue'

const panel = useBottomPanel()
</script>

<template>
  <section
    v-if="panel.isOpen && panel.active"
    class="flex h-[min(18rem,45%)] shrink-0 flex-col border-t border-line bg-panel"
    :aria-label="t('shell.bottomPanel')"
  >
    <header class="flex h-10 shrink-0 items-center gap-1 overflow-x-auto px-1.5">
      <button
        v-for="{ id, title } in panel.tabs"
        :key="id"
        class="h-7 shrink-0 cursor-pointer rounded-md px-2.5 text-muted hover:bg-hover aria-pressed:bg-hover aria-pressed:font-medium aria-pressed:text-ink"
        :aria-pressed="id === panel.active.id"
        @click="panel.chosenId = id"
      >
        {{ toValue(title) }}
      </button>
      <IconButton
        class="ml-auto"
        icon="pi pi-times"
        :label="t('shell.closePanel')"
        @click="panel.isOpen = false"
      />
    </header>
    <div class="flex min-h-0 flex-1 flex-col">
      <component :is="panel.active.component" :key="panel.active.id" />
    </div>
  </section>
</template>
