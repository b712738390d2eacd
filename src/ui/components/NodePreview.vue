<script setup lang="ts">
import { computed } from 'vue'
import type { CatalogueEntry } from '@/stores/nodes/catalogue'
import { t } from '@/stores/text/i18n'
import SlotGlyph from './SlotGlyph.vue'

/** How a node will look, and what it is for. It makes no node, and fills the width it is given. */
const { entry } = defineProps<{ entry: CatalogueEntry }>()

const MAX_SLOTS = 8
const MAX_WIDGETS = 7

const sockets = computed(() => entry.inputs.filter(({ widget }) => !widget).slice(0, MAX_SLOTS))
const outputs = computed(() => entry.outputs.slice(0, MAX_SLOTS))
const controls = computed(() =>
  entry.inputs
    .flatMap(({ name, widget }) => (widget && !widget.isAdvanced ? { name, ...widget } : []))
    .slice(0, MAX_WIDGETS),
)
const leftOut = computed(
  () =>
    entry.inputs.length +
    entry.outputs.length -
    (sockets.value.length + outputs.value.length + controls.value.length),
)
</script>

<template>
  <figure class="flex flex-col gap-3 text-xs" data-node-preview>
    <div
      class="overflow-hidden rounded-lg border border-(--weft-node-border) bg-(--weft-node) text-(--weft-node-text)"
    >
      <p class="truncate bg-(--weft-node-title) px-2.5 py-1.5 text-[13px] font-medium text-ink">
        {{ entry.title }}
      </p>
      <div class="flex flex-col gap-1 p-1.5">
        <div class="flex justify-between gap-3 leading-[18px]">
          <div class="min-w-0">
            <p
              v-for="(port, index) in sockets"
              :key="index"
              class="flex h-[18px] items-center gap-1.5"
            >
              <SlotGlyph :type="port.type" /><span class="truncate">{{ port.name }}</span>
            </p>
          </div>
          <div class="min-w-0">
            <p
              v-for="(port, index) in outputs"
              :key="index"
              class="flex h-[18px] items-center justify-end gap-1.5"
            >
              <span class="truncate">{{ port.name }}</span><SlotGlyph :type="port.type" />
            </p>
          </div>
        </div>
        <p
          v-for="(control, index) in controls"
          :key="index"
          class="flex justify-between gap-3 rounded-md bg-(--weft-node-field) px-2 py-0.5"
          :class="{ 'h-10': control.isMultiline }"
        >
          <span class="max-w-2/3 shrink-0 truncate">{{ control.name }}</span>
          <span class="truncate text-ink">{{ control.text }}</span>
        </p>
        <p v-if="leftOut" class="text-center">{{ t('catalogue.more', { count: leftOut }) }}</p>
      </div>
    </div>
    <figcaption class="flex flex-col gap-1.5 leading-relaxed text-muted wrap-anywhere">
      <p v-if="entry.description" class="line-clamp-5">{{ entry.description }}</p>
      <p class="truncate">{{ t('catalogue.origin', { id: entry.id, pack: entry.pack }) }}</p>
    </figcaption>
  </figure>
</template>
