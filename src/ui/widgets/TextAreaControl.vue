<script setup lang="ts">
import { typeInWidget } from '@/graph/widgets/Widget'
import { mayEdit } from '@/stores/editing/edit'
import { useEditor } from '@/stores/editor'
import type { FieldView } from './fieldView'

const { view } = defineProps<{ view: FieldView }>()

function type({ target }: Event): void {
  const field = target as HTMLTextAreaElement
  if (!mayEdit()) return void (field.value = view.text)
  typeInWidget(view.node, view.widget, field.value)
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
