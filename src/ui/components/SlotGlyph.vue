<script setup lang="ts">
import { typeColour } from '@/canvas/palette'
import { slotGlyph } from '@/canvas/slotGlyphs'
import type { SlotType } from '@/graph'

/** The shape and colour that a slot of this type has on the canvas. */
defineProps<{ type: SlotType }>()
</script>

<template>
  <svg class="size-3 shrink-0" viewBox="-6 -6 12 12" aria-hidden="true">
    <path :d="slotGlyph(type)" :fill="typeColour(type)" />
  </svg>
</template>
