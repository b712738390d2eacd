<script setup lang="ts">
import Button from 'primevue/button'
import { t } from '@/stores/text/i18n'
import EmptyState from './EmptyState.vue'

defineProps<{ title: string; cause: string }>()
defineEmits<{ retry: [] }>()
</script>

<template>
  <EmptyState icon="pi pi-exclamation-triangle" :title :hint="cause">
    <Button size="small" :label="t('shell.retry')" @click="$emit('retry')" />
  </EmptyState>
</template>
