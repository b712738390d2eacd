<script setup lang="ts">
import type { Widget } from '@/graph'
import { keyOf } from '../keyOf'
import type { MountedEditor } from './editors'
import WidgetEditor from './WidgetEditor.vue'

defineProps<{ mounted: Map<Widget, MountedEditor> }>()
</script>

<template>
  <Teleport
    v-for="{ node, widget, host, isOnScreen } in mounted.values()"
    :key="keyOf(widget)"
    :to="host"
  >
    <WidgetEditor :node :widget :is-on-screen />
  </Teleport>
</template>
