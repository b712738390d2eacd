<script setup lang="ts">
import { typeInWidget } from '@/graph/widgets/Widget'
import { useEditor } from '@/stores/editor'
import type { FieldView } from './fieldView'

const { view } = defineProps<{ view: FieldView }>()

function type({ target }: Event): void {
  typeInWidget(view.node, view.widget, (target as HTMLTextAreaElement).value)
  useEditor().canvas.invalidateNode(view.node)
}
</script>

<template>
  <label class="field field-lines">
    <span class="field-label">{{ view.label }}</span>
    <textarea
      class="comfy-multiline-input"
      rows="5"
      :value="view.text"
      :aria-label="view.label"
      :readonly="view.isDisabled || Boolean(view.widget.options?.read_only)"
      @input="type"
      @change="view.node.graph?.change()"
    />
  </label>
</template>
