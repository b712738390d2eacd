<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import { runningUploads } from '@/stores/uploads/uploadProgress'
import IconButton from '@/ui/components/IconButton.vue'
import { keyOf } from '@/ui/keyOf'
</script>

<template>
  <ul
    class="fixed bottom-16 left-1/2 z-50 flex w-80 max-w-[calc(100vw-1rem)] -translate-x-1/2 flex-col rounded-lg border border-line bg-raised shadow-float"
  >
    <li
      v-for="upload in runningUploads"
      :key="keyOf(upload)"
      class="flex items-center gap-2 py-2 pr-1 pl-3"
    >
      <div class="min-w-0 flex-1">
        <p class="flex justify-between gap-2">
          <span class="truncate">{{ t('upload.running', { name: upload.name }) }}</span>
          <span class="text-muted tabular-nums">{{ Math.floor(upload.share * 100) }}%</span>
        </p>
        <div
          class="mt-1.5 h-1 overflow-hidden rounded-full bg-line"
          role="progressbar"
          :aria-label="t('upload.running', { name: upload.name })"
          :aria-valuenow="Math.floor(upload.share * 100)"
        >
          <div class="h-full bg-accent" :style="{ width: `${upload.share * 100}%` }" />
        </div>
      </div>
      <IconButton icon="pi pi-times" :label="t('upload.cancel')" @click="upload.cancel()" />
    </li>
  </ul>
</template>
