<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue'

/** Holds an element that a widget keeps for itself, such as a text area. */
const { element } = defineProps<{ element: HTMLElement }>()
const wrapper = useTemplateRef('wrapper')

watchPostEffect(() => wrapper.value?.replaceChildren(element))
</script>

<template>
  <div ref="wrapper" class="dom-widget" />
</template>
