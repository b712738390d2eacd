<script setup lang="ts">
import { enter } from './fieldEdits'
import FieldLabel from './FieldLabel.vue'
import type { FieldView } from './fieldView'
import TypedValue from './TypedValue.vue'

defineProps<{ view: FieldView }>()
</script>

<template>
  <label class="field field-text">
    <FieldLabel :text="view.label" />
    <TypedValue
      :text="view.text"
      :label="view.label"
      :disabled="view.isDisabled"
      :placeholder="view.widget.options?.placeholder"
      :accept="(text) => enter(view, text)"
    />
  </label>
</template>
