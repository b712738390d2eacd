<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { computed, onScopeDispose, shallowRef } from 'vue'
import type { LGraphNode } from '@/graph'
import { nodeDefOf } from '@/nodes'
import { useEditor } from '@/stores/editor'
import { useRunFaults } from '@/stores/queue/faults'
import { t } from '@/stores/text/i18n'
import { keyOf } from '@/ui/keyOf'
import { eachUnchanged } from '@/ui/unchanged'
import type { FieldView } from '@/ui/widgets/fieldView'
import WidgetControl from '@/ui/widgets/WidgetControl.vue'
import { nodesOnPath } from '@/workflow'
import AppearanceRows from './AppearanceRows.vue'
import { editItem } from './editItem'
import { propertyFields, widgetFields } from './nodeFields'
import PanelSection from './PanelSection.vue'
import TypedRow from './TypedRow.vue'

const { node } = defineProps<{ node: LGraphNode }>()

const { canvas, graph } = useEditor()
const runFaults = useRunFaults()
const readProperties = propertyFields(canvas, node)
const title = shallowRef('')
const widgets = shallowRef<FieldView[]>([])
const properties = shallowRef<FieldView[]>([])

function read(): void {
  title.value = node.getTitle()
  widgets.value = eachUnchanged(widgets.value, widgetFields(canvas, node))
  properties.value = eachUnchanged(properties.value, readProperties())
}

read()
onScopeDispose(canvas.viewEvents.of('content').on(read))
// Typing in a text area on the node is no edit until it ends.
useEventListener('input', read)

const sections = computed(() =>
  [
    {
      title: t('properties.inputs'),
      views: widgets.value.filter(({ widget }) => !widget.advanced),
    },
    {
      title: t('properties.advanced'),
      views: widgets.value.filter(({ widget }) => widget.advanced),
    },
    { title: t('properties.nodeProperties'), views: properties.value },
  ].filter(({ views }) => views.length),
)

const errors = computed(() => [
  ...(node.has_errors ? [t('properties.unknownType', { type: node.type })] : []),
  ...(runFaults.report?.faults ?? [])
    .filter(({ executionId = '' }) => nodesOnPath(graph, executionId).includes(node))
    .map(({ message }) => message),
])

const description = nodeDefOf(node)?.description
const typeName = node.isSubgraphNode() ? t('properties.subgraph') : node.type

function rename(text: string): void {
  editItem(node, { title: text.trim() || node.defaultTitle })
}
</script>

<template>
  <PanelSection>
    <TypedRow :label="t('properties.name')" :text="title" :accept="rename" />
    <AppearanceRows />
  </PanelSection>
  <PanelSection v-if="errors.length" :title="t('properties.errors')">
    <p
      v-for="(message, index) in errors"
      :key="index"
      class="rounded-md bg-danger/10 px-2 py-1.5 text-xs text-danger wrap-anywhere"
    >
      {{ message }}
    </p>
  </PanelSection>
  <PanelSection v-for="section in sections" :key="section.title" :title="section.title">
    <WidgetControl
      v-for="view in section.views"
      :key="keyOf(view.widget)"
      :view
      :title="view.widget.tooltip"
    />
  </PanelSection>
  <PanelSection :title="t('properties.about')" class="text-xs leading-relaxed wrap-anywhere">
    <p v-if="description" class="whitespace-pre-line">{{ description }}</p>
    <p class="text-muted">{{ t('properties.identity', { type: typeName, id: node.id }) }}</p>
  </PanelSection>
</template>
