<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { computed } from 'vue'
import { declaredInputs } from '@/nodes/inputSpecs'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'
import { t } from '@/stores/text/i18n'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import NodePreview from '@/ui/components/NodePreview.vue'
import { renderMarkdown } from '@/stores/text/markdown'
import { fetchHelp } from './helpText'

const { entry } = defineProps<{ entry: CatalogueEntry }>()
const def = computed(() => useNodeDefs().byName[entry.id])

const page = computedAsync(async () => {
  const text = def.value && (await fetchHelp(def.value))
  return text && renderMarkdown(text)
})

const sections = computed(() => {
  const declared = declaredInputs(def.value?.input, def.value?.input_order)
  const inputs = declared.map(({ name, type, options }) => ({
    name,
    type,
    tooltip: options.tooltip,
  }))
  const outputs = entry.outputs.map((port, index) => ({
    ...port,
    tooltip: def.value?.output_tooltips?.[index],
  }))
  return [
    { title: t('nodeLibrary.inputs'), ports: inputs },
    { title: t('nodeLibrary.outputs'), ports: outputs },
  ].filter(({ ports }) => ports.length)
})
</script>

<template>
  <NodePreview :entry />
  <div
    v-if="page"
    class="markdown text-xs [&_table]:block [&_table]:overflow-x-auto [&_table]:wrap-normal"
    v-html="page"
  />
  <section v-for="{ title, ports } in sections" v-else :key="title" class="space-y-2 text-xs">
    <h4 class="font-semibold">{{ title }}</h4>
    <dl v-for="{ name, type, tooltip } in ports" :key="name" class="wrap-anywhere">
      <dt>
        {{ name }} <span class="ml-1 text-muted">{{ type }}</span>
      </dt>
      <dd class="text-muted">{{ tooltip }}</dd>
    </dl>
  </section>
</template>
