<script setup lang="ts">
import './controls.css'
import type { Component } from 'vue'
import type { Field } from '@/canvas/widgets/kinds'
import ButtonControl from './ButtonControl.vue'
import ColourControl from './ColourControl.vue'
import ComboControl from './ComboControl.vue'
import type { FieldView } from './fieldView'
import LinkedControl from './LinkedControl.vue'
import NumberControl from './NumberControl.vue'
import SliderControl from './SliderControl.vue'
import TextAreaControl from './TextAreaControl.vue'
import TextControl from './TextControl.vue'
import ToggleControl from './ToggleControl.vue'

const CONTROLS: Record<Field['control'], Component> = {
  number: NumberControl,
  slider: SliderControl,
  combo: ComboControl,
  toggle: ToggleControl,
  button: ButtonControl,
  text: TextControl,
  textarea: TextAreaControl,
  colour: ColourControl,
}

defineProps<{ view: FieldView }>()
</script>

<template>
  <component
    :is="view.field ? CONTROLS[view.field.control] : LinkedControl"
    :view
    :data-widget="view.widget.name"
    :class="{ 'is-faulty': view.isFaulty, 'is-disabled': view.isDisabled }"
  />
</template>
