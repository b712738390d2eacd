<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import NumberField from '@/ui/widgets/NumberField.vue'
import type { Box } from './boxes'

const SMALLEST: Box = { x: 0, y: 0, width: 1, height: 1 }

defineProps<{ box: Box }>()
defineEmits<{ change: [key: keyof Box, value: number] }>()
</script>

<template>
  <NumberField
    v-for="(min, key) in SMALLEST"
    :key
    :label="t(`valueEditors.${key}`)"
    :min
    :model-value="box[key]"
    @update:model-value="$emit('change', key, $event)"
  />
</template>
