<script setup lang="ts">
/** The browser's own player, which stops when it leaves the screen. Key it by its URL. */
import { useElementHover, useFocusWithin, useIntersectionObserver } from '@vueuse/core'
import { computed, onBeforeUnmount, ref, useTemplateRef } from 'vue'

const { autoplay } = defineProps<{
  kind: 'video' | 'audio'
  url: string
  label: string
  autoplay?: boolean
}>()
defineEmits<{ failed: [] }>()
const player = useTemplateRef<HTMLMediaElement>('player')

/** The controls of a paused video never fade, and would darken a third of a small one. */
const isHovered = useElementHover(player)
const { focused } = useFocusWithin(player)
const isPlaying = ref(false)
const hasControls = computed(() => isHovered.value || focused.value || isPlaying.value)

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
    tabindex="0"
    :controls="hasControls"
    loop
    playsinline
    preload="metadata"
    :autoplay
    :muted="autoplay"
    :src="url"
    :aria-label="label"
    @error="$emit('failed')"
    @play="isPlaying = true"
    @pause="isPlaying = false"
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
  <span
    v-if="kind === 'video' && !hasControls"
    class="pointer-events-none absolute bottom-2 left-2 grid size-7 place-items-center rounded-full bg-black/60 text-white"
    aria-hidden="true"
  >
    <i class="pi pi-play ml-0.5 text-xs" />
  </span>
</template>
