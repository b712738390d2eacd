<script setup lang="ts">
import type { LGraphNode } from '@/graph'
import type { ActionView } from './nodeView'

defineProps<{ node: LGraphNode; actions: ActionView[] }>()
</script>

<template>
  <div class="lg-node-footer">
    <button
      v-for="(action, index) in actions"
      :key="index"
      type="button"
      :class="{ 'is-alarming': action.isAlarming }"
      :aria-label="action.label"
      :aria-expanded="action.isExpanded"
      :style="action.place"
      @click="action.run(node)"
    >
      <svg viewBox="-7 -7 14 14" width="14" height="14" aria-hidden="true">
        <path :d="action.icon" />
      </svg>
      <span v-if="action.showsLabel">{{ action.label }}</span>
    </button>
  </div>
</template>
