<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { useCommands } from '@/stores/commands'
import GraphArea from './GraphArea.vue'
import RegionOutlet from './RegionOutlet.vue'
import ToastList from './ToastList.vue'
import TopBar from './TopBar.vue'

useEventListener('keydown', useCommands().handleKey)
</script>

<template>
  <div class="fixed inset-0 flex flex-col">
    <TopBar />
    <div class="relative flex min-h-0 flex-1">
      <RegionOutlet name="left" />
      <main class="relative flex min-w-0 flex-1 flex-col">
        <GraphArea />
        <RegionOutlet name="bottom" />
        <ToastList />
      </main>
      <RegionOutlet name="right" />
    </div>
  </div>
  <RegionOutlet name="window" />
</template>
