<script setup lang="ts">
import { useRegions, type Region } from '@/stores/shell/regions'

defineProps<{ name: Region }>()
const regions = useRegions()
</script>

<template>
  <component :is="component" v-for="{ component, key } in regions.contentsOf(name)" :key />
</template>
