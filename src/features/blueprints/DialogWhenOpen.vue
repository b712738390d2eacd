<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import { useSavedParts } from './savedParts'

const SavedPartsDialog = defineAsyncComponent(() => import('./SavedPartsDialog.vue'))
const store = useSavedParts()
</script>

<template>
  <SavedPartsDialog v-if="store.isOpen" />
</template>
