<script setup lang="ts">
import { computed, toValue } from 'vue'
import { t } from '@/stores/text/i18n'
import { toggleCommandOf, useSidebar } from '@/stores/shell/sidebar'
import CommandButton from '../components/CommandButton.vue'
import SidePanel from '../components/SidePanel.vue'
import RegionOutlet from './RegionOutlet.vue'

const sidebar = useSidebar()
const active = computed(() => sidebar.tabs.find(({ id }) => id === sidebar.activeId))
</script>

<template>
  <nav
    v-if="sidebar.tabs.length"
    class="side-tool-bar-container flex w-12 shrink-0 flex-col items-center gap-1 overflow-y-auto border-r border-line bg-panel py-1.5 [scrollbar-width:none]"
    :aria-label="t('shell.sidebar')"
  >
    <CommandButton v-for="tab in sidebar.tabs" :key="tab.id" :command="toggleCommandOf(tab)" />
    <span class="my-1 h-px w-5 shrink-0 bg-line" />
    <RegionOutlet name="rail" />
  </nav>
  <SidePanel
    v-if="active"
    side="left"
    :title="toValue(active.title)"
    @close="sidebar.activeId = undefined"
  >
    <component :is="active.component" :key="active.id" />
  </SidePanel>
</template>
