<script setup lang="ts">
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import { useEmitted } from '@/ui/useEmitted'

const { canvas, graph, history } = useEditor()
const isEmpty = useEmitted(
  [canvas.graphChanged, graph.changes, history.changed],
  () => canvas.graph.isRootGraph && canvas.graph.nodes.length + canvas.graph.groups.length === 0,
)
</script>

<template>
  <EmptyState
    v-if="isEmpty"
    class="absolute"
    icon="pi pi-share-alt"
    :title="t('open.empty')"
    :hint="t('open.emptyHint')"
  />
</template>
