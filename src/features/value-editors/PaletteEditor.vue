<script setup lang="ts">
import '@/ui/widgets/controls.css'
import { widgetLabel } from '@/graph/widgets/Widget'
import type { EditorProps } from '@/ui/widgets/editors'
import ColourList from './ColourList.vue'
import { readPalette } from './palettes'
import { useDraft } from './useDraft'

/** As many as the server uses. */
const MOST_COLOURS = 16

const props = defineProps<EditorProps>()
const { shown, set } = useDraft(props, readPalette)
</script>

<template>
  <div class="value-editor overflow-y-auto" role="group" :aria-label="widgetLabel(widget)">
    <div class="flex flex-wrap items-center gap-x-1 gap-y-0.5">
      <span class="mx-1 truncate text-muted">{{ widgetLabel(widget) }}</span>
      <ColourList :most="MOST_COLOURS" :model-value="shown" @update:model-value="set" />
    </div>
  </div>
</template>
