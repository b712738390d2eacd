<script lang="ts">
/** The open dialogs, from the bottom up. */
const stack: symbol[] = []
</script>

<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import Dialog from 'primevue/dialog'
import { onScopeDispose } from 'vue'
import { t } from '@/stores/text/i18n'

/** The one modal dialog. Its contents lay themselves out, from edge to edge. */
const { ignoresEscape } = defineProps<{ title: string; ignoresEscape?: boolean }>()
const emit = defineEmits<{ close: [] }>()

const self = Symbol()
stack.push(self)
onScopeDispose(() => stack.splice(stack.indexOf(self), 1))

// PrimeVue's own listener would close every dialog that is open.
useEventListener(document, 'keydown', ({ key, isComposing }) => {
  if (key === 'Escape' && !isComposing && !ignoresEscape && stack.at(-1) === self) emit('close')
})
</script>

<template>
  <Dialog
    visible
    modal
    dismissable-mask
    :draggable="false"
    :close-on-escape="false"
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
    @update:visible="emit('close')"
  >
    <template v-if="$slots.header" #header><slot name="header" /></template>
    <slot />
    <footer v-if="$slots.footer" class="flex items-center gap-2 border-t border-line px-5 py-3">
      <slot name="footer" />
    </footer>
  </Dialog>
</template>
