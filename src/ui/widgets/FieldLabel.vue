<script setup lang="ts">
import { LiteGraph } from '@/graph'
import { textWidth } from '@/graph/node/textWidth'

/** A long value squeezes its label, but no further than on the canvas. */
defineProps<{ text: string }>()
</script>

<template>
  <span
    class="field-label"
    :style="{ minWidth: `min(26%, ${textWidth(text, LiteGraph.NODE_SUBTEXT_SIZE)}px)` }"
    aria-hidden="true"
    >{{ text }}</span
  >
</template>
