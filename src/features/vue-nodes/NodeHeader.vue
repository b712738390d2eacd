<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import type { HeaderView } from './nodeView'

defineProps<{ header: HeaderView; height: number }>()
</script>

<template>
  <div class="lg-node-header" :style="{ height: `${height}px`, color: header.colour }">
    <svg viewBox="-14 -14 28 28" width="28" height="28" aria-hidden="true">
      <path :d="header.isCollapsed ? 'M-.75-3.5L2.75 0-.75 3.5' : 'M-2.5-1.75L1 1.75 4.5-1.75'" />
    </svg>
    <span :style="{ width: `${header.room}px` }">{{ header.title }}</span>
    <svg
      v-if="header.isPinned"
      class="lg-node-pin"
      viewBox="-14 -14 28 28"
      width="28"
      height="28"
      role="img"
      :aria-label="t('vueNodes.pinned')"
    >
      <circle cy="-2" r="3" fill="currentColor" />
      <path d="M0 0v6" />
    </svg>
  </div>
</template>
