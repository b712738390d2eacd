<script setup lang="ts">
import { watchEffect } from 'vue'
import { t } from '@/stores/i18n'
import { useWorkflow } from '@/stores/workflow'

const workflow = useWorkflow()
watchEffect(() => (document.title = t('shell.title', { name: workflow.name })))
</script>

<template>
  <h1 class="flex min-w-0 items-center gap-2 px-1 font-medium">
    <span class="truncate">{{ workflow.name }}</span>
    <span
      v-if="workflow.isModified"
      class="size-1.5 shrink-0 rounded-full bg-muted"
      role="img"
      :aria-label="t('open.modified')"
    />
  </h1>
</template>
