<script setup lang="ts">
import { useElementVisibility } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import { LiteGraph, type LGraphNode, type Widget } from '@/graph'
import { keyOf } from '../keyOf'
import WidgetEditor from './WidgetEditor.vue'

/** A widget's component in a form, as tall as it must be on a node. The form gives it a label. */
const { node, widget } = defineProps<{ node: LGraphNode; widget: Widget }>()

const isOnScreen = useElementVisibility(useTemplateRef('box'), { initialValue: true })
const height = computed(
  () =>
    widget.computeSize?.(node.size[0])[1] ??
    widget.computeLayoutSize?.(node).minHeight ??
    LiteGraph.NODE_WIDGET_HEIGHT,
)
</script>

<template>
  <div ref="box" class="rounded-md bg-field" :style="{ height: `${height / 16}rem` }">
    <WidgetEditor :key="keyOf(widget)" :node :widget :is-on-screen />
  </div>
</template>
