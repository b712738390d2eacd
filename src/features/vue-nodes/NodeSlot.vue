<script setup lang="ts">
import { computed } from 'vue'
import { SLOT_LABEL_GAP, type SlotView } from '@/canvas/slotViews'

const { view } = defineProps<{ view: SlotView }>()

/** The glyph is a square at one end of the row, round the slot's centre. */
const style = computed(() => {
  const { isInput, x, y, label } = view
  const width = 2 * SLOT_LABEL_GAP + (label ? Math.max(0, view.room) : 0)
  const left = isInput ? x - SLOT_LABEL_GAP : x + SLOT_LABEL_GAP - width
  return `left:${left}px;top:${y - SLOT_LABEL_GAP}px;width:${width}px`
})
</script>

<template>
  <div
    class="lg-slot"
    :class="[
      view.isInput ? 'lg-slot--input' : 'lg-slot--output',
      { 'is-dimmed': view.isDimmed, 'is-faulty': view.isFaulty },
    ]"
    :style
  >
    <svg viewBox="-11 -11 22 22" aria-hidden="true">
      <circle v-if="view.isFaulty" r="7.5" fill="currentColor" />
      <!-- A workflow names the colour, and `fill` would take a `url()` as well. -->
      <path
        :d="view.glyph"
        :transform="view.scale === 1 ? undefined : `scale(${view.scale})`"
        :color="view.colour"
        :fill="view.isHollow ? 'none' : 'currentColor'"
        :stroke="view.isHollow ? 'currentColor' : undefined"
      />
    </svg>
    <span v-if="view.label">{{ view.label }}</span>
  </div>
</template>
