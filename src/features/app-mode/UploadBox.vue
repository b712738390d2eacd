<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { annotatedPath } from '@/api/annotatedPath'
import { mediaKindOf } from '@/api/mediaKind'
import type { FileRef } from '@/api/protocol'
import { nodeHost } from '@/nodes'
import { mayEdit } from '@/stores/editing/edit'
import { t } from '@/stores/text/i18n'
import { useMaskEditor } from '@/stores/editing/maskEditor'
import { targetOf } from '@/stores/uploads/pendingUploads'
import { fileRefOf, uploadAllTo, uploadOf, deliverFile } from '@/stores/uploads/uploads'
import ResultView from '@/ui/media/ResultView.vue'
import type { LabelledInput } from './useApp'

const ACTION =
  'flex flex-1 cursor-pointer items-center justify-center gap-2 font-medium text-accent -outline-offset-2 hover:bg-hover'

/** Shows the file that an input has, and takes another: chosen, or dropped on it. */
const { input, value } = defineProps<{ input: LabelledInput; value: string }>()
const isOver = shallowRef(false)
const file = computed(() =>
  /\.\w+( \[\w+\])?$/.test(value) ? fileRefOf(value, uploadOf(input.widget)?.folder) : undefined,
)

function editMask(file: FileRef): void {
  if (!mayEdit()) return
  const target = targetOf(input.node, input.widget)
  useMaskEditor().request = {
    file,
    saved: (masked) => deliverFile(target, annotatedPath(masked)),
  }
}

function drop({ dataTransfer }: DragEvent): void {
  isOver.value = false
  const files = [...(dataTransfer?.files ?? [])]
  if (files.length && mayEdit()) void uploadAllTo(input.node, input.widget, files)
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
    <div class="flex divide-x divide-line" :class="file ? 'h-10 border-t border-line' : 'h-20'">
      <button type="button" :class="ACTION" @click="nodeHost.chooseFile(input.node, input.widget)">
        <i class="pi pi-upload text-xs" aria-hidden="true" />
        {{ t('appMode.upload') }}
      </button>
      <button
        v-if="file && mediaKindOf(file) === 'image'"
        type="button"
        :class="ACTION"
        @click="editMask(file)"
      >
        <i class="tool-icon tool-brush text-xs" aria-hidden="true" />
        {{ t('appMode.mask') }}
      </button>
    </div>
  </div>
</template>
