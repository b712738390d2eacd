<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue'
import { t } from '@/stores/text/i18n'
import IconButton from '@/ui/components/IconButton.vue'
import LayerView from '@/ui/painting/LayerView.vue'
import PaintArea from '@/ui/painting/PaintArea.vue'
import { TOOL_ICONS, type Tool } from '@/ui/painting/tools'
import { useEmitted } from '@/ui/useEmitted'
import type { Layers } from './layers'
import MaskOptions from './MaskOptions.vue'
import { TOOL_KEYS, useMaskTools } from './maskTools'
import type { PaintHistory } from './PaintHistory'
import { useDialogKeys } from './useDialogKeys'

const ZOOM_STEP = 1.4

const { layers, history, isSaving } = defineProps<{
  layers: Layers
  history: PaintHistory
  isSaving: boolean
}>()
const emit = defineEmits<{ save: []; leave: [] }>()

const tools = useMaskTools()
const area = useTemplateRef('area')
const canUndo = useEmitted(history.changed, () => history.canUndo)
const canRedo = useEmitted(history.changed, () => history.canRedo)
const toolKeys = Object.entries(TOOL_KEYS) as [Tool, string][]

const zoomIn = (): void => area.value?.view.zoomBy(ZOOM_STEP)
const zoomOut = (): void => area.value?.view.zoomBy(1 / ZOOM_STEP)
const fit = (): void => area.value?.view.fit()

function invert(): void {
  history.rewrite(layers.mask, (bytes) => {
    for (let pixel = 0; pixel < bytes.length; pixel++) bytes[pixel] ^= 255
  })
}

function clear(): void {
  const layer = layers[tools.target]
  if (!layer.isEmpty()) history.rewrite(layer, (bytes) => bytes.fill(0))
}

const isPanning = useDialogKeys(
  useTemplateRef('root'),
  {
    ...Object.fromEntries(toolKeys.map(([tool, key]) => [key, () => tools.change({ tool })])),
    X: () => (tools.target = tools.target === 'mask' ? 'paint' : 'mask'),
    I: invert,
    '[': () => tools.growBrush(-1),
    ']': () => tools.growBrush(1),
    '=': zoomIn,
    '-': zoomOut,
    '.': fit,
    'Ctrl+Z': () => history.undo(),
    'Ctrl+Shift+Z': () => history.redo(),
    'Ctrl+Y': () => history.redo(),
    'Ctrl+S': () => emit('save'),
    'Ctrl+Enter': () => emit('save'),
    Escape: () => emit('leave'),
  },
  () => isSaving || Boolean(area.value?.isBusy),
)

// Whoever opens the editor has come to mask, whatever they did there last.
tools.target = 'mask'
tools.change({ tool: 'brush' })
onMounted(() => area.value?.$el.focus())
</script>

<template>
  <div ref="root" class="flex min-h-0 flex-1 max-sm:flex-col" :inert="isSaving">
    <div
      role="toolbar"
      :aria-label="t('painting.toolbar')"
      class="flex gap-1 border-line p-1.5 max-sm:border-b sm:flex-col sm:border-r"
    >
      <IconButton
        v-for="[tool, key] in toolKeys"
        :key="tool"
        :icon="TOOL_ICONS[tool]"
        :label="t(`painting.tools.${tool}`)"
        :shortcut="key"
        :pressed="tools.settings.tool === tool"
        @click="tools.change({ tool })"
      />
      <span class="m-1 border-line max-sm:ml-auto sm:border-t" />
      <IconButton
        icon="pi pi-undo"
        :label="t('maskEditor.undo')"
        shortcut="Ctrl+Z"
        :disabled="!canUndo"
        @click="history.undo()"
      />
      <IconButton
        icon="pi pi-undo -scale-x-100"
        :label="t('maskEditor.redo')"
        shortcut="Ctrl+Shift+Z"
        :disabled="!canRedo"
        @click="history.redo()"
      />
    </div>

    <div class="relative min-h-0 min-w-0 flex-1 bg-canvas">
      <PaintArea
        ref="area"
        class="size-full"
        :layer="layers[tools.target]"
        :picture="layers.picture"
        :settings="tools.settings"
        is-movable
        :is-panning
        @edit="history.record($event)"
      >
        <LayerView :layer="layers.picture" />
        <LayerView :layer="layers.paint" />
        <LayerView
          :layer="layers.mask"
          :tint="tools.tint"
          :style="{ opacity: tools.overlay / 100 }"
          data-not-picked
        />
      </PaintArea>
      <div class="floating absolute right-2 bottom-2 flex items-center p-0.5">
        <IconButton
          icon="pi pi-minus"
          :label="t('maskEditor.zoomOut')"
          shortcut="-"
          @click="zoomOut"
        />
        <output class="w-11 text-center text-xs tabular-nums" :aria-label="t('maskEditor.zoom')">
          {{ `${Math.round((area?.view.placement.value.scale ?? 1) * 100)}%` }}
        </output>
        <IconButton
          icon="pi pi-plus"
          :label="t('maskEditor.zoomIn')"
          shortcut="="
          @click="zoomIn"
        />
        <IconButton icon="pi pi-expand" :label="t('maskEditor.fit')" shortcut="." @click="fit" />
      </div>
    </div>

    <MaskOptions
      class="shrink-0 border-line max-sm:h-52 max-sm:border-t sm:w-60 sm:border-l"
      @invert="invert"
      @clear="clear"
    />
  </div>
</template>
