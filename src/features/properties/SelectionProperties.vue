<script setup lang="ts">
import type { LGraphGroup, LGraphNode } from '@/graph'
import { t } from '@/stores/text/i18n'
import AppearanceRows from './AppearanceRows.vue'
import ItemList from './ItemList.vue'
import PanelSection from './PanelSection.vue'

defineProps<{ items: (LGraphNode | LGraphGroup)[] }>()
</script>

<template>
  <PanelSection><AppearanceRows /></PanelSection>
  <PanelSection :title="t('properties.selected', { count: items.length })">
    <ItemList :items />
  </PanelSection>
</template>
