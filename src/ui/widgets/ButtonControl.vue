<script setup lang="ts">
import { activate } from './fieldEdits'
import type { FieldView } from './fieldView'

defineProps<{ view: FieldView }>()
</script>

<template>
  <button
    type="button"
    class="field field-button"
    :disabled="view.isDisabled"
    @click="activate(view, $event)"
  >
    {{ view.label }}
  </button>
</template>
