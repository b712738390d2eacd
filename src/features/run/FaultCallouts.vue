<script setup lang="ts">
import { computed } from 'vue'
import { Detail } from '@/canvas/detail'
import type { LGraphNode } from '@/graph'
import { useEditor } from '@/stores/editor'
import { useRunFaults, type RunFault } from '@/stores/queue/faults'
import { t } from '@/stores/text/i18n'
import { useEmitted } from '@/ui/useEmitted'
import { nodesOnPath } from '@/workflow'

const { canvas, graph } = useEditor()
const store = useRunFaults()

const faultsByNode = computed(() => {
  const byNode = new Map<LGraphNode, RunFault[]>()
  for (const fault of store.report?.faults ?? []) {
    for (const node of nodesOnPath(graph, fault.executionId ?? '')) {
      byNode.set(node, [...(byNode.get(node) ?? []), fault])
    }
  }
  return byNode
})

const callouts = useEmitted(canvas.viewEvents.of('view', 'layout', 'content'), () => {
  if (!store.report || canvas.detail < Detail.Full) return undefined
  return canvas.visible_nodes.flatMap((node) => {
    const faults = faultsByNode.value.get(node)
    const [x, y, width, height] = node.boundingRect
    const style = { translate: `${x}px ${y + height + 8}px`, width: `${Math.max(width, 220)}px` }
    return faults ? { id: node.id, faults, style } : []
  })
})
</script>

<template>
  <ul
    v-for="{ id, faults, style } in callouts"
    :key="id"
    :style
    :data-faults-of="id"
    class="pointer-events-auto absolute space-y-1 rounded-lg border border-danger bg-raised px-2.5 py-1.5 text-xs wrap-anywhere select-text"
  >
    <li v-for="({ message, traceback }, index) in faults" :key="index">
      <p class="line-clamp-4 text-danger">{{ message }}</p>
      <details v-if="traceback" class="mt-1 text-muted">
        <summary class="cursor-pointer">{{ t('run.traceback') }}</summary>
        <textarea
          readonly
          :value="traceback"
          :aria-label="t('run.traceback')"
          class="mt-1 h-40 w-full resize-none font-mono text-[10px]"
        />
      </details>
    </li>
  </ul>
</template>
