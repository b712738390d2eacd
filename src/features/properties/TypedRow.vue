<script setup lang="ts">
import FieldLabel from '@/ui/widgets/FieldLabel.vue'
import TypedValue from '@/ui/widgets/TypedValue.vue'

defineProps<{ label: string; text: string; accept(text: string): string | void }>()
</script>

<template>
  <label class="field field-text">
    <FieldLabel :text="label" />
    <TypedValue :text :label :accept />
  </label>
</template>
