<script setup lang="ts">
import { t } from '@/stores/text/i18n'
import { useToasts, type ToastMessage } from '@/stores/shell/toasts'
import IconButton from '../components/IconButton.vue'

const ICONS = {
  success: 'pi-check-circle text-success',
  info: 'pi-info-circle text-accent',
  warn: 'pi-exclamation-triangle text-warning',
  error: 'pi-times-circle text-danger',
}
const MAX_LINES = 200

const toasts = useToasts()

function act({ id, action, isLasting }: ToastMessage & { id: number }): void {
  if (!isLasting) toasts.remove(id)
  action?.run()
}
</script>

<template>
  <div
    class="toast-list pointer-events-none absolute top-3 right-3 z-[1150] flex w-[min(22rem,calc(100%-1.5rem))] flex-col gap-2"
  >
    <div
      v-for="toast in toasts.shown"
      :key="toast.id"
      class="floating flex gap-2.5 p-3"
      :role="toast.severity === 'error' ? 'alert' : 'status'"
      data-toast
    >
      <i
        class="pi mt-px self-start"
        :class="ICONS[toast.severity ?? 'info'] ?? ICONS.info"
        aria-hidden="true"
      />
      <div class="flex min-w-0 flex-1 flex-col gap-1 wrap-anywhere">
        <p v-if="toast.summary" class="font-medium">{{ toast.summary }}</p>
        <p v-if="toast.detail" class="max-h-40 overflow-y-auto whitespace-pre-line text-muted">
          {{ toast.detail }}
        </p>
        <ul
          v-if="toast.lines?.length"
          class="max-h-40 space-y-1 overflow-y-auto text-xs"
          tabindex="0"
        >
          <li
            v-for="(line, index) in toast.lines.slice(0, MAX_LINES)"
            :key="index"
            class="border-l-2 border-line pl-2"
          >
            {{ line }}
          </li>
          <li v-if="toast.lines.length > MAX_LINES" class="text-muted">
            {{ t('shell.more', { count: toast.lines.length - MAX_LINES }) }}
          </li>
        </ul>
        <button
          v-if="toast.action"
          class="mt-0.5 cursor-pointer self-start font-medium text-accent hover:underline"
          @click="act(toast)"
        >
          {{ toast.action.label }}
        </button>
      </div>
      <IconButton
        class="-m-1.5"
        icon="pi pi-times"
        :label="t('shell.dismiss')"
        @click="toasts.remove(toast.id)"
      />
    </div>
  </div>
</template>
