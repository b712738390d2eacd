<script setup lang="ts">
import { openMenu } from '@/canvas/menu/ContextMenu'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { below } from '../menuPosition'
import RegionOutlet from './RegionOutlet.vue'

const menu = useMainMenu()
const logo = new URL('favicon.svg', document.baseURI).href
</script>

<template>
  <header
    class="relative z-10 flex h-12 shrink-0 items-center gap-2 border-b border-line bg-panel px-2 max-sm:gap-1"
  >
    <button
      class="flex h-8 shrink-0 cursor-pointer items-center gap-1.5 rounded-md px-1.5 hover:bg-hover"
      :aria-label="t('shell.mainMenu')"
      aria-haspopup="menu"
      @click="openMenu(menu.items(), { event: below($event) })"
    >
      <img :src="logo" alt="" class="size-6" />
      <i class="pi pi-angle-down text-xs text-muted max-sm:hidden" aria-hidden="true" />
    </button>
    <div class="flex h-full min-w-0 flex-1 items-center gap-2">
      <RegionOutlet name="top-start" />
    </div>
    <RegionOutlet name="top-end" />
  </header>
</template>
