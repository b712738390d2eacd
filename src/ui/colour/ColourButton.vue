<script setup lang="ts">
import { below } from '../menuPosition'
import { hexOf, rgbOf } from './colours'
import { pickColour } from './picker'

/** A swatch that opens the colour picker. */
const props = defineProps<{ label: string; remove?: () => void }>()
const colour = defineModel<string>({ required: true })

function open(click: Event): void {
  const choose = (hex: string): void => void (colour.value = hex)
  pickColour({ ...props, colour: colour.value, at: below(click), choose })
}
</script>

<template>
  <button
    type="button"
    class="size-5 shrink-0 cursor-pointer rounded ring-1 ring-muted/60 ring-inset"
    aria-haspopup="dialog"
    :aria-label="`${label}: ${colour}`"
    :title="`${label}: ${colour}`"
    :style="{ backgroundColor: hexOf(rgbOf(colour)) }"
    @click="open"
  />
</template>
