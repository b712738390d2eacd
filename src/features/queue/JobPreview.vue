<script setup lang="ts">
import { useDocumentVisibility } from '@vueuse/core'
import { onUnmounted, shallowRef, useTemplateRef, watch } from 'vue'
import type { Job } from '@/api/RunTracker'
import { useEditor } from '@/stores/editor'

const { job } = defineProps<{ job: Job }>()
const { runs } = useEditor()
const canvas = useTemplateRef('canvas')
const visibility = useDocumentVisibility()
const hasPicture = shallowRef(false)

let newest = [...job.nodes.values()].findLast(({ preview }) => preview)?.preview
/** Frames that arrive faster than they decode are skipped, and a hidden page decodes none. */
let isDecoding = false
let drawn: Blob | undefined
async function draw(): Promise<void> {
  if (isDecoding) return
  isDecoding = true
  while (newest && newest !== drawn && canvas.value && !document.hidden) {
    drawn = newest
    const picture = await createImageBitmap(drawn).catch(() => undefined)
    const element = canvas.value as HTMLCanvasElement | null
    if (picture && element) {
      if (element.width !== picture.width || element.height !== picture.height)
        Object.assign(element, { width: picture.width, height: picture.height })
      element.getContext('2d')?.drawImage(picture, 0, 0)
      hasPicture.value = true
    }
    picture?.close()
  }
  isDecoding = false
}

watch([visibility, canvas], draw)
onUnmounted(
  runs.changes.on((change) => {
    if (change.kind !== 'preview' || change.job !== job) return
    newest = job.nodes.get(change.executionId)?.preview
    void draw()
  }),
)
</script>

<template>
  <div
    class="grid size-14 shrink-0 place-items-center rounded-md bg-field contain-strict"
    aria-hidden="true"
  >
    <canvas v-show="hasPicture" ref="canvas" class="size-14 rounded-md object-cover" />
    <i v-if="!hasPicture" class="pi pi-image text-muted" />
  </div>
</template>
