<script setup lang="ts">
import Dialog from 'primevue/dialog'
import { useDialogs } from '@/stores/shell/dialogs'
import { t } from '@/stores/text/i18n'

/** A modal dialog whose contents lay themselves out, from edge to edge. */
defineProps<{ title: string }>()
defineEmits<{ close: [] }>()
const dialogs = useDialogs()
</script>

<template>
  <Dialog
    visible
    modal
    dismissable-mask
    :draggable="false"
    :close-on-escape="!dialogs.waiting.length"
    :header="title"
    :close-button-props="{
      severity: 'secondary',
      text: true,
      rounded: true,
      'aria-label': t('shell.close'),
    }"
    class="overflow-hidden"
    pt:header:class="py-3.5 pr-3.5"
    content-class="flex min-h-0 flex-1 flex-col overflow-hidden p-0"
    @update:visible="$emit('close')"
  >
    <slot />
    <footer v-if="$slots.footer" class="flex items-center gap-2 border-t border-line px-5 py-3">
      <slot name="footer" />
    </footer>
  </Dialog>
</template>
