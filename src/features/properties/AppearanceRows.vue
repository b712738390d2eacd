<script setup lang="ts">
import { computed } from 'vue'
import { openMenu } from '@/canvas/menu/ContextMenu'
import { NodeMode } from '@/graph'
import { nodesAmong, withGroupContents } from '@/graph/edits'
import { edit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import { useSelection } from '@/stores/editing/selection'
import { colourItems, colourName } from '@/ui/colourItems'
import { below } from '@/ui/menuPosition'

/** The mode and colour of the selection. A group's mode is that of the nodes in it. */
const selection = useSelection()
const nodes = computed(() => nodesAmong(withGroupContents(selection.items)))

const modes = computed<[mode: number, label: string][]>(() => [
  [NodeMode.Always, t('properties.active')],
  [NodeMode.Bypassed, t('properties.bypassed')],
  [NodeMode.Muted, t('properties.muted')],
])

/** Reads the live items, so it takes its cue from the selection, which each edit renews. */
const colour = computed(() => {
  const colours = [
    ...selection.nodes.map((node) => node.bgcolor),
    ...selection.groups.map((group) => group.color),
  ]
  const isShared = colours.every((other) => other === colours[0])
  if (!isShared) return { label: t('properties.mixed') }
  return colours[0]
    ? { swatch: colours[0], label: colourName(colours[0]) ?? colours[0] }
    : { label: t('properties.noColour') }
})

function setMode(mode: number): void {
  edit(() => nodes.value.forEach((node) => node.changeMode(mode)))
}
</script>

<template>
  <div
    v-if="nodes.length"
    class="field gap-0.5 px-0.5"
    role="group"
    :aria-label="t('properties.mode')"
  >
    <button
      v-for="[mode, label] in modes"
      :key="mode"
      type="button"
      class="h-6 flex-1 cursor-pointer rounded leading-6 text-muted hover:text-ink focus-visible:underline aria-pressed:bg-accent/20 aria-pressed:text-ink"
      :aria-pressed="nodes.every((node) => node.mode === mode)"
      @click="setMode(mode)"
    >
      {{ label }}
    </button>
  </div>
  <button
    type="button"
    class="field cursor-pointer px-2"
    aria-haspopup="menu"
    @click="openMenu(colourItems(), { event: below($event) })"
  >
    <span class="field-label">{{ t('properties.colour') }}</span>
    <span class="field-value">{{ colour.label }}</span>
    <span
      v-if="colour.swatch"
      class="ml-2 size-3.5 shrink-0 rounded-full border border-line"
      :style="{ backgroundColor: colour.swatch }"
    />
  </button>
</template>
