<script setup lang="ts">
import type { LGraphNode, Widget } from '@/graph'
import { editorOf } from './editors'
import { useLive } from './useLive'

const props = defineProps<{ node: LGraphNode; widget: Widget; isOnScreen: boolean }>()
const value = useLive(() => props.widget.value)
const isDisabled = useLive(() => Boolean(props.widget.disabled))
</script>

<template>
  <div class="size-full" :data-editor="widget.name" :inert="isDisabled">
    <component :is="editorOf(widget)" :node :widget :value :is-on-screen />
  </div>
</template>
