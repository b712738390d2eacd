<script setup lang="ts">
import { h, onMounted, useTemplateRef, type VNode } from 'vue'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useLock } from '@/stores/editing/lock'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useRegions } from '@/stores/shell/regions'
import EmptyState from '../components/EmptyState.vue'
import RegionOutlet from './RegionOutlet.vue'

const { canvas } = useEditor()
const lock = useLock()
const nodeDefs = useNodeDefs()
const area = useTemplateRef('area')
const layer = useTemplateRef('layer')

// Above Vue nodes, and beneath whatever else features put on the graph.
const holdElements = ({ el }: VNode): void => el?.append(canvas.elementLayer.holder)
useRegions().place('graph', () => h('div', { onVnodeMounted: holdElements }), -50)

onMounted(() => {
  Object.assign(canvas.canvas, {
    id: 'graph-canvas',
    className: 'litegraph absolute inset-0 size-full touch-none outline-none',
    tabIndex: 0,
    role: 'application',
    ariaLabel: t('shell.canvas'),
  })
  area.value!.prepend(canvas.canvas)
  canvas.canvas.focus()
  canvas.elementLayer.attach(layer.value!)
})
</script>

<template>
  <div
    id="graph-canvas-container"
    ref="area"
    class="graph-canvas-container relative min-h-0 flex-1 overflow-clip select-none"
  >
    <div
      ref="layer"
      class="graph-layer pointer-events-none absolute top-0 left-0 origin-top-left"
      :inert="lock.isLocked"
    >
      <div class="absolute z-10"><RegionOutlet name="graph" /></div>
    </div>
    <div class="pointer-events-none absolute inset-0">
      <RegionOutlet v-if="nodeDefs.state === 'ready'" name="canvas" />
      <EmptyState
        v-else-if="nodeDefs.state === 'failed'"
        icon="pi pi-server"
        :title="t('shell.noServer')"
        :hint="t('shell.noServerHint')"
      />
      <EmptyState v-else :title="t('shell.loading')" />
    </div>
  </div>
</template>
