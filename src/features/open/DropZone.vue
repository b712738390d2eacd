<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { ref } from 'vue'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { handleDrop, handlePaste, isWantedByNode } from './transfers'

const editor = useEditor()
const isOver = ref(false)

const carriesFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes('Files') ?? false

useEventListener(document, 'dragover', (event) => {
  const isForNode = isWantedByNode(editor, event)
  isOver.value = carriesFiles(event) && !isForNode
  if (isOver.value || isForNode) event.preventDefault()
})
useEventListener(document, 'dragleave', (event) => {
  if (!event.relatedTarget) isOver.value = false
})
useEventListener(document, 'drop', (event) => {
  isOver.value = false
  if (event.defaultPrevented || !(carriesFiles(event) || isWantedByNode(editor, event))) return
  event.preventDefault()
  void handleDrop(editor, event)
})
useEventListener(document, 'paste', (event) => handlePaste(editor, event))
</script>

<template>
  <div
    v-if="isOver"
    class="absolute inset-2 flex items-end justify-center rounded-xl border-2 border-dashed border-accent bg-accent/5 pb-10"
  >
    <p class="rounded-lg bg-accent px-4 py-2 font-medium text-on-accent">
      {{ t('open.dropHint') }}
    </p>
  </div>
</template>
