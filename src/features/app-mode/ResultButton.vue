<script setup lang="ts">
import { computed } from 'vue'
import { mediaKindOf } from '@/api/mediaKind'
import { useEditor } from '@/stores/editor'
import { MEDIA_ICONS } from '@/ui/media/mediaIcons'
import type { Result } from './results'

const { result } = defineProps<{ result: Result }>()
const kind = computed(() => (result.file ? mediaKindOf(result.file) : 'text'))
const name = computed(() => [result.label, result.file?.filename].filter(Boolean).join(': '))
</script>

<template>
  <button
    type="button"
    class="grid size-16 cursor-pointer place-items-center overflow-hidden rounded-md border border-line bg-panel text-muted aria-pressed:border-accent aria-pressed:ring-2 aria-pressed:ring-accent"
    :aria-label="name"
    :title="name"
  >
    <img
      v-if="result.file && kind === 'image'"
      class="size-16 object-cover"
      loading="lazy"
      decoding="async"
      alt=""
      :src="`${useEditor().api.viewURL(result.file)}&shown=${result.stamp ?? 0}`"
    />
    <i v-else class="pi text-xl" :class="MEDIA_ICONS[kind]" aria-hidden="true" />
  </button>
</template>
