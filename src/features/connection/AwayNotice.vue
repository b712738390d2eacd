<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'

const nodeDefs = useNodeDefs()
</script>

<template>
  <p
    v-if="nodeDefs.isStale"
    class="flex shrink-0 items-center justify-center gap-2 border-b border-line bg-warning/15 px-3 py-1.5"
    role="status"
  >
    <i class="pi pi-server text-warning" aria-hidden="true" />
    {{ t('connection.away') }}
  </p>
</template>
