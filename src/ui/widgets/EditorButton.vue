<script setup lang="ts">
import IconButton from '../components/IconButton.vue'

/** An icon button as tall as the fields of an editor. */
defineProps<{ icon: string; label: string }>()
</script>

<template>
  <IconButton :icon :label class="size-(--field-height)! *:text-xs" />
</template>
