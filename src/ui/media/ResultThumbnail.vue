<script setup lang="ts">
/** The gallery's own small picture of a result, or else a sign of its kind. It fills its box. */
import { computedAsync, useObjectUrl } from '@vueuse/core'
import { read } from '@/stores/results/gallery/database'
import type { Result } from '@/stores/results/gallery/records'
import { MEDIA_ICONS } from './mediaIcons'

const { result } = defineProps<{ result: Result }>()
const url = useObjectUrl(computedAsync(() => result.size && read('pictures', result.id)))
</script>

<template>
  <span class="relative block size-full overflow-hidden" aria-hidden="true">
    <template v-if="result.size">
      <img
        v-if="url"
        :src="url"
        alt=""
        class="absolute inset-0 size-full object-contain"
        decoding="async"
        draggable="false"
      />
      <i
        v-if="result.kind === 'video'"
        class="pi pi-play absolute bottom-1.5 left-1.5 rounded bg-black/70 p-1.5 text-[0.625rem] text-white"
      />
    </template>
    <span
      v-else-if="!result.file"
      class="absolute inset-2.5 overflow-hidden text-left text-xs whitespace-pre-wrap wrap-anywhere"
    >
      {{ result.caption }}
    </span>
    <span v-else class="flex size-full flex-col items-center justify-center gap-2 p-2 text-muted">
      <i class="pi text-2xl" :class="MEDIA_ICONS[result.kind]" />
      <span class="line-clamp-2 text-center text-xs wrap-anywhere">{{ result.file.filename }}</span>
    </span>
  </span>
</template>
