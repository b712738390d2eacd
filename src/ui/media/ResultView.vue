<script setup lang="ts">
/** Shows a file of the server in whatever way suits it, filling its box. */
import { computed, defineAsyncComponent, ref, watch } from 'vue'
import { mediaKindOf } from '@/api/mediaKind'
import type { FileRef } from '@/api/protocol'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import FileLink from './FileLink.vue'
import MediaPlayer from './MediaPlayer.vue'

const ModelViewer = defineAsyncComponent(() => import('./model/ModelViewer.vue'))
const TextFile = defineAsyncComponent(() => import('./TextFile.vue'))

const { file, stamp = undefined } = defineProps<{
  file: FileRef
  /** Tells a file from an earlier one of the same name, which the browser may have kept. */
  stamp?: number
  /** Starts a video without sound. */
  autoplay?: boolean
}>()

const kind = computed(() => mediaKindOf(file))
const url = computed(() => useEditor().api.viewURL(file) + (stamp ? `&shown=${stamp}` : ''))
const hasFailed = ref(false)
watch(url, () => (hasFailed.value = false))
</script>

<template>
  <div class="relative flex size-full min-h-0 min-w-0 items-center justify-center">
    <FileLink v-if="hasFailed" :file :reason="t('media.cannotShow')" />
    <img
      v-else-if="kind === 'image'"
      class="size-full object-contain"
      decoding="async"
      :src="url"
      :alt="file.filename"
      @error="hasFailed = true"
    />
    <MediaPlayer
      v-else-if="kind === 'video' || kind === 'audio'"
      :key="url"
      :kind
      :url
      :autoplay
      :label="file.filename"
      @failed="hasFailed = true"
    />
    <ModelViewer v-else-if="kind === 'model'" :file :stamp />
    <TextFile v-else-if="kind === 'text'" :key="url" :file :url @failed="hasFailed = true" />
    <FileLink v-else :file />
  </div>
</template>
