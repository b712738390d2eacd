<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { defineAsyncComponent } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { useDialogs } from '@/stores/shell/dialogs'
import { useRegions } from '@/stores/shell/regions'
import BottomPanel from './BottomPanel.vue'
import GraphArea from './GraphArea.vue'
import RegionOutlet from './RegionOutlet.vue'
import SideBar from './SideBar.vue'
import ToastList from './ToastList.vue'
import TopBar from './TopBar.vue'

const QuestionDialog = defineAsyncComponent(() => import('./QuestionDialog.vue'))

const [dialogs, regions] = [useDialogs(), useRegions()]
useEventListener('keydown', useCommands().handleKey)
</script>

<template>
  <!-- Not fixed: that would make a stacking context, and keep toasts under dialogs. -->
  <div class="absolute inset-0 flex flex-col">
    <RegionOutlet name="top" />
    <TopBar v-show="!regions.isFocusMode" />
    <div class="relative flex min-h-0 flex-1">
      <div v-show="!regions.isFocusMode" class="contents">
        <SideBar /><RegionOutlet name="left" />
      </div>
      <main class="relative flex min-w-0 flex-1 flex-col">
        <GraphArea />
        <div v-show="!regions.isFocusMode" class="contents">
          <BottomPanel /><RegionOutlet name="bottom" />
        </div>
        <ToastList />
      </main>
      <div v-show="!regions.isFocusMode" class="contents"><RegionOutlet name="right" /></div>
    </div>
  </div>
  <RegionOutlet name="window" />
  <QuestionDialog v-if="dialogs.waiting[0]" :question="dialogs.waiting[0].question" />
</template>
