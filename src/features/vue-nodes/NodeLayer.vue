<script setup lang="ts">
import './vueNodes.css'
import { onUnmounted, useTemplateRef } from 'vue'
import { useEditor } from '@/stores/editor'
import { GestureLayer } from './gestureLayer'
import { MountedNodes } from './MountedNodes'
import { forwardPointer } from './pointerForwarding'
import VueNode from './VueNode.vue'

const { canvas } = useEditor()
const nodes = new MountedNodes(canvas)
const gestures = new GestureLayer(canvas)
const { list } = nodes

const stopFollowing = canvas.viewEvents.of('view', 'layout', 'content').on(() => {
  nodes.update()
  gestures.update()
})
forwardPointer(canvas, useTemplateRef('layer'))
canvas.nodeRenderer = nodes
canvas.setDirty()

onUnmounted(() => {
  stopFollowing()
  gestures.remove()
  canvas.nodeRenderer = undefined
  canvas.draw(true)
})
</script>

<template>
  <div ref="layer" class="lg-nodes">
    <VueNode v-for="mount in list" :key="mount.key" :mount />
  </div>
</template>
