<script setup lang="ts">
import { enter, step } from './fieldEdits'
import FieldLabel from './FieldLabel.vue'
import type { FieldView } from './fieldView'
import StepArrow from './StepArrow.vue'
import TypedValue from './TypedValue.vue'

defineProps<{ view: FieldView }>()
</script>

<template>
  <div class="field field-number">
    <StepArrow :view :direction="-1" />
    <FieldLabel :text="view.label" />
    <TypedValue
      :text="view.text"
      :label="view.label"
      :disabled="view.isDisabled"
      :accept="(text) => enter(view, text)"
      @step="step(view, $event)"
    />
    <StepArrow :view :direction="1" />
  </div>
</template>
