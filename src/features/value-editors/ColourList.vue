<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import ColourButton from '@/ui/colour/ColourButton.vue'
import { pickColour } from '@/ui/colour/picker'
import { below } from '@/ui/menuPosition'
import EditorButton from '@/ui/widgets/EditorButton.vue'

const FIRST_COLOUR = '#ffffff'

/** Swatches to edit, and a button that adds one. */
defineProps<{ most: number }>()
const colours = defineModel<string[]>({ required: true })

function replace(index: number, ...others: string[]): void {
  colours.value = colours.value.toSpliced(index, 1, ...others)
}

function add(click: Event): void {
  const index = colours.value.length
  const colour = colours.value.at(-1) ?? FIRST_COLOUR
  replace(index, colour)
  pickColour({
    label: t('valueEditors.colourNumber', { number: index + 1 }),
    colour,
    at: below(click),
    choose: (hex) => replace(index, hex),
    remove: () => replace(index),
  })
}
</script>

<template>
  <ColourButton
    v-for="(colour, index) in colours"
    :key="index"
    :label="t('valueEditors.colourNumber', { number: index + 1 })"
    :model-value="colour"
    :remove="() => replace(index)"
    @update:model-value="replace(index, $event)"
    @keydown.delete.prevent="replace(index)"
  />
  <EditorButton
    v-if="colours.length < most"
    icon="pi pi-plus"
    :label="t('valueEditors.addColour')"
    @click="add"
  />
</template>
