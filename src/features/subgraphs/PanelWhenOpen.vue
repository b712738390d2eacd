<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import { useSubgraphPanel } from './panelStore'

const SubgraphPanel = defineAsyncComponent(() => import('./SubgraphPanel.vue'))
const panel = useSubgraphPanel()
</script>

<template>
  <SubgraphPanel v-if="panel.isOpen" />
</template>
