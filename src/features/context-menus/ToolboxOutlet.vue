<script setup lang="ts">
import { useSelection } from '@/stores/editing/selection'
import { useSettings } from '@/stores/settings/settings'
import SelectionToolbox from './SelectionToolbox.vue'

const selection = useSelection()
const settings = useSettings()
</script>

<template>
  <SelectionToolbox
    v-if="selection.items.length && settings.get('Comfy.Canvas.SelectionToolbox')"
  />
</template>
