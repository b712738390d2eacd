<script setup lang="ts">
import '@/ui/widgets/controls.css'
import { computed } from 'vue'
import { LGraphGroup } from '@/graph'
import { t } from '@/stores/text/i18n'
import { useSelection } from '@/stores/editing/selection'
import EmptyState from '@/ui/components/EmptyState.vue'
import SidePanel from '@/ui/components/SidePanel.vue'
import { keyOf } from '@/ui/keyOf'
import GroupProperties from './GroupProperties.vue'
import NodeProperties from './NodeProperties.vue'
import SelectionProperties from './SelectionProperties.vue'

defineEmits<{ close: [] }>()

const selection = useSelection()
const items = computed(() => [...selection.nodes, ...selection.groups])
</script>

<template>
  <SidePanel side="right" :title="t('properties.title')" @close="$emit('close')">
    <EmptyState
      v-if="items.length === 0"
      icon="pi pi-sliders-h"
      :title="t('properties.nothing')"
      :hint="t('properties.nothingHint')"
    />
    <div v-else :key="keyOf(items[0])" class="flex flex-col gap-4 overflow-y-auto px-3 pb-10">
      <SelectionProperties v-if="items.length > 1" :items />
      <GroupProperties v-else-if="items[0] instanceof LGraphGroup" :group="items[0]" />
      <NodeProperties v-else :node="items[0]" />
    </div>
  </SidePanel>
</template>
