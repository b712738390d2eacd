<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { nodeHost } from '@/nodes'
import { t } from '@/stores/i18n'
import { fileRefOf, uploadAllTo, uploadOf } from '@/stores/uploads'
import ResultView from '@/ui/media/ResultView.vue'
import type { LabelledInput } from './useApp'

/** Shows the file that an input has, and takes another: chosen, or dropped on it. */
const { input, value } = defineProps<{ input: LabelledInput; value: string }>()
const isOver = shallowRef(false)
const file = computed(() =>
  /\.\w+( \[\w+\])?$/.test(value) ? fileRefOf(value, uploadOf(input.widget)?.folder) : undefined,
)

function drop({ dataTransfer }: DragEvent): void {
  isOver.value = false
  const files = [...(dataTransfer?.files ?? [])]
  if (files.length) void uploadAllTo(input.node, input.widget, files)
}
</script>

<template>
  <div
    class="overflow-hidden rounded-md border bg-field"
    :class="[isOver ? 'border-accent' : 'border-line', { 'border-dashed': !file }]"
    @dragover="isOver = true"
    @dragleave="isOver = false"
    @drop="drop"
  >
    <div v-if="file" class="h-36 p-1.5"><ResultView :file /></div>
    <button
      type="button"
      class="flex w-full cursor-pointer items-center justify-center gap-2 font-medium text-accent -outline-offset-2 hover:bg-hover"
      :class="file ? 'h-10 border-t border-line' : 'h-20'"
      @click="nodeHost.chooseFile(input.node, input.widget)"
    >
      <i class="pi pi-upload text-xs" aria-hidden="true" />
      {{ t('appMode.upload') }}
    </button>
  </div>
</template>
