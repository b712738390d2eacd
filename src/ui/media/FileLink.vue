<script setup lang="ts">
/** In place of a file that cannot be shown. */
import type { FileRef } from '@/api/protocol'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'

defineProps<{ file: FileRef; reason?: string }>()
const { api } = useEditor()
</script>

<template>
  <div class="flex size-full flex-col items-center justify-center gap-1.5 p-2 text-center text-xs">
    <p v-if="reason" class="line-clamp-3 text-muted" role="status">{{ reason }}</p>
    <a
      class="flex max-w-full items-center gap-2 rounded-md px-2 py-1 text-ink underline hover:bg-hover"
      :href="api.viewURL(file)"
      :download="file.filename"
    >
      <i class="pi pi-download text-xs" aria-hidden="true" />
      <span class="truncate">{{ t('media.download', { name: file.filename }) }}</span>
    </a>
  </div>
</template>
