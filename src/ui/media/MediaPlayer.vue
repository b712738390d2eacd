<script setup lang="ts">
/** The browser's own player, which stops when it leaves the screen. Key it by its URL. */
import { useIntersectionObserver } from '@vueuse/core'
import { onBeforeUnmount, useTemplateRef } from 'vue'

const { autoplay } = defineProps<{
  kind: 'video' | 'audio'
  url: string
  label: string
  autoplay?: boolean
}>()
defineEmits<{ failed: [] }>()
const player = useTemplateRef<HTMLMediaElement>('player')

useIntersectionObserver(player, (entries) => {
  if (!entries.at(-1)?.isIntersecting) player.value?.pause()
})

// A player holds its connection and decoder until it is given nothing to play.
onBeforeUnmount(() => {
  player.value?.removeAttribute('src')
  player.value?.load()
})
</script>

<template>
  <video
    v-if="kind === 'video'"
    ref="player"
    class="size-full object-contain"
    controls
    loop
    playsinline
    preload="metadata"
    :autoplay
    :muted="autoplay"
    :src="url"
    :aria-label="label"
    @error="$emit('failed')"
  />
  <audio
    v-else
    ref="player"
    class="h-9 w-full max-w-xl"
    controls
    preload="metadata"
    :src="url"
    :aria-label="label"
    @error="$emit('failed')"
  />
</template>
