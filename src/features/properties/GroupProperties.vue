<script setup lang="ts">
import type { LGraphGroup } from '@/graph'
import { calculate } from '@/graph/widgets/arithmetic'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useEmitted } from '@/ui/useEmitted'
import AppearanceRows from './AppearanceRows.vue'
import { editItem } from './editItem'
import ItemList from './ItemList.vue'
import PanelSection from './PanelSection.vue'
import TypedRow from './TypedRow.vue'

const { group } = defineProps<{ group: LGraphGroup }>()

const FONT_SIZES = { min: 8, max: 400 }
const { history } = useEditor()

const view = useEmitted(history.changed, () => {
  group.recomputeInsideNodes()
  return { title: group.title, fontSize: String(group.font_size), nodes: group.nodes }
})

function setFontSize(text: string): string | void {
  const size = Number(calculate(text))
  if (!(size >= FONT_SIZES.min && size <= FONT_SIZES.max))
    return t('shell.numberBetween', FONT_SIZES)
  editItem(group, { font_size: size })
}

function rename(title: string): void {
  editItem(group, { title: title.trim() })
}
</script>

<template>
  <PanelSection>
    <TypedRow :label="t('properties.name')" :text="view.title" :accept="rename" />
    <AppearanceRows />
    <TypedRow :label="t('properties.fontSize')" :text="view.fontSize" :accept="setFontSize" />
  </PanelSection>
  <PanelSection :title="t('properties.contents', { count: view.nodes.length })">
    <ItemList :items="view.nodes" />
  </PanelSection>
</template>
