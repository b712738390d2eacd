<script setup lang="ts">
import { activate } from './fieldEdits'
import FieldLabel from './FieldLabel.vue'
import type { FieldView } from './fieldView'

defineProps<{ view: FieldView }>()
</script>

<template>
  <button
    type="button"
    class="field field-toggle"
    role="switch"
    :aria-checked="view.isOn"
    :aria-label="view.label"
    :disabled="view.isDisabled"
    @click="activate(view, $event)"
  >
    <FieldLabel :text="view.label" />
    <span class="field-value">{{ view.text }}</span>
  </button>
</template>
