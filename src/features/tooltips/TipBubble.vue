<script setup lang="ts">
import { useTemplateRef } from 'vue'
import type { Point } from '@/base/geometry'
import { useFloating } from '@/ui/floating'
import type { Tip } from './describe'

/** The room that the pointer's arrow takes. */
const [ABOVE_POINTER, BELOW_POINTER] = [14, 20]

const { pointer } = defineProps<{ tip: Tip; pointer: Point }>()

useFloating(useTemplateRef('bubble'), () => ({
  anchor: [pointer[0], pointer[1] - ABOVE_POINTER, 0, ABOVE_POINTER + BELOW_POINTER],
  placement: 'bottom-start',
}))
</script>

<template>
  <div
    ref="bubble"
    role="tooltip"
    class="floating pointer-events-none! fixed top-0 left-0 z-[1000] max-h-[40vh] max-w-[min(340px,100vw-16px)] space-y-1 overflow-hidden px-2.5 py-1.5 text-xs wrap-anywhere"
  >
    <p class="font-semibold">{{ tip.heading }}</p>
    <p v-if="tip.fact" class="text-accent">{{ tip.fact }}</p>
    <p v-if="tip.text" class="leading-relaxed whitespace-pre-line text-muted">{{ tip.text }}</p>
  </div>
</template>
