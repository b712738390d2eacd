<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { onBeforeUnmount } from 'vue'
import { rangeOf } from '@/canvas/widgets/number'
import { stepOf } from '@/graph/widgets/numbers'
import { beginEdit } from '@/stores/editing/edit'
import { enter, step } from './fieldEdits'
import FieldLabel from './FieldLabel.vue'
import type { FieldView } from './fieldView'
import TypedValue from './TypedValue.vue'

const { view } = defineProps<{ view: FieldView }>()
let release: (() => void) | undefined

/** A whole drag is one undo step. */
function hold(): void {
  release?.()
  const endStep = beginEdit()
  const stopListening = useEventListener(['pointerup', 'pointercancel', 'blur'], () => release?.())
  release = () => {
    release = undefined
    stopListening()
    endStep()
  }
}

onBeforeUnmount(() => release?.())
</script>

<template>
  <div class="field field-slider" :style="{ '--share': `${view.share * 100}%` }">
    <input
      type="range"
      tabindex="-1"
      :min="rangeOf(view.widget)[0]"
      :max="rangeOf(view.widget)[1]"
      :step="stepOf(view.widget)"
      :value="view.text"
      :aria-label="view.label"
      :disabled="view.isDisabled"
      @pointerdown="hold"
      @input="enter(view, ($event.target as HTMLInputElement).value)"
    />
    <FieldLabel :text="view.label" />
    <TypedValue
      :text="view.text"
      :label="view.label"
      :disabled="view.isDisabled"
      :accept="(text) => enter(view, text)"
      @step="step(view, $event)"
    />
  </div>
</template>
