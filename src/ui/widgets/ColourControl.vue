<script setup lang="ts">
import { parseHex } from '../colour/colours'
import { activate } from './fieldEdits'
import FieldLabel from './FieldLabel.vue'
import type { FieldView } from './fieldView'

defineProps<{ view: FieldView }>()
</script>

<template>
  <button
    type="button"
    class="field field-colour"
    aria-haspopup="dialog"
    :aria-label="`${view.label}: ${view.text}`"
    :disabled="view.isDisabled"
    :style="{ '--swatch': parseHex(view.text) }"
    @click="activate(view, $event)"
  >
    <FieldLabel :text="view.label" />
    <span class="field-value">{{ view.text }}</span>
  </button>
</template>
