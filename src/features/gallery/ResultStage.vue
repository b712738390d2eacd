<script setup lang="ts">
import { nextTick, useTemplateRef, watch } from 'vue'
import { t } from '@/stores/text/i18n'
import EmptyState from '@/ui/components/EmptyState.vue'
import ResultView from '@/ui/media/ResultView.vue'
import type { Shown } from './useShown'
import { nameOf } from './wording'

/** One result as large as it goes. Zoomed, a picture has its own pixels and can be scrolled. */
defineProps<{ shown: Shown }>()
const isZoomed = defineModel<boolean>('zoomed')
const scroller = useTemplateRef('scroller')
/** The part of the picture that zooming brings to the middle, from 0 to 1. */
let focus = [0.5, 0.5]

function zoomAt({ offsetX, offsetY, target }: MouseEvent): void {
  const { clientWidth, clientHeight, naturalWidth, naturalHeight } = target as HTMLImageElement
  const scale = Math.min(clientWidth / naturalWidth, clientHeight / naturalHeight)
  focus = [
    0.5 + (offsetX - clientWidth / 2) / (naturalWidth * scale),
    0.5 + (offsetY - clientHeight / 2) / (naturalHeight * scale),
  ]
  isZoomed.value = !isZoomed.value
}

watch(isZoomed, async () => {
  await nextTick()
  const box = scroller.value
  box?.scrollTo(
    focus[0] * box.scrollWidth - box.clientWidth / 2,
    focus[1] * box.scrollHeight - box.clientHeight / 2,
  )
  focus = [0.5, 0.5]
})
</script>

<template>
  <div v-if="shown.result" ref="scroller" class="flex size-full overflow-auto">
    <pre
      v-if="!shown.result.file"
      class="m-auto max-w-3xl p-6 font-[inherit] text-sm leading-relaxed whitespace-pre-wrap wrap-anywhere"
      >{{ shown.text ?? shown.result.caption }}</pre>
    <ResultView
      v-else-if="shown.result.kind !== 'image' && shown.whereabouts && !shown.whereabouts.absence"
      :key="shown.result.id"
      :file="shown.result.file"
      :stamp="Math.round(shown.result.time)"
      autoplay
    />
    <img
      v-else-if="shown.pictureUrl"
      :src="shown.pictureUrl"
      :alt="shown.result.caption || nameOf(shown.result)"
      :class="
        isZoomed
          ? 'm-auto max-w-none shrink-0 cursor-zoom-out'
          : 'size-full cursor-zoom-in object-contain'
      "
      :style="isZoomed && shown.result.size ? { width: `${shown.result.size[0]}px` } : undefined"
      draggable="false"
      @click="zoomAt"
    />
    <EmptyState
      v-else-if="shown.whereabouts"
      icon="pi pi-eye-slash"
      :title="t('gallery.nothingToShow')"
    />
  </div>
</template>
