<script setup lang="ts">
import { useSelection } from '@/stores/selection'
import { useSettings } from '@/stores/settings'
import SelectionToolbox from './SelectionToolbox.vue'

const selection = useSelection()
const settings = useSettings()
</script>

<template>
  <SelectionToolbox
    v-if="selection.items.length && settings.get('Comfy.Canvas.SelectionToolbox')"
  />
</template>
