<script setup lang="ts">
/** Plays a model's animations. `show` comes with every frame, and `settle` when one is left standing. */
import { useRafFn } from '@vueuse/core'
import { computed, ref, watch } from 'vue'
import { t } from '@/stores/text/i18n'
import IconButton from '../../components/IconButton.vue'
import type { ModelView } from './view'

type Moment = NonNullable<ModelView['moment']>

const {
  clips,
  moment = undefined,
  isOnScreen,
} = defineProps<{
  clips: { name: string; duration: number }[]
  moment?: Moment
  isOnScreen: boolean
}>()
const emit = defineEmits<{ show: [Moment]; settle: [Moment] }>()

const clip = ref(0)
const time = ref(0)
const duration = computed(() => clips[clip.value].duration || 1)
const now = (): Moment => ({ clip: clip.value, time: time.value })

watch(
  () => JSON.stringify(moment),
  () =>
    ([clip.value, time.value] = moment && clips[moment.clip] ? [moment.clip, moment.time] : [0, 0]),
  { immediate: true },
)

const { isActive, pause, resume } = useRafFn(
  ({ delta }) => {
    time.value = (time.value + delta / 1000) % duration.value
    emit('show', now())
  },
  { immediate: false },
)

function stop(): void {
  pause()
  emit('settle', now())
}

function startClip(): void {
  time.value = 0
  emit('settle', now())
}

watch(
  () => isOnScreen,
  () => isActive.value && stop(),
)
</script>

<template>
  <div class="absolute inset-x-1.5 bottom-1.5 flex items-center gap-2 rounded-md bg-raised pr-2">
    <IconButton
      :icon="isActive ? 'pi pi-pause' : 'pi pi-play'"
      :label="isActive ? t('media.model.pause') : t('media.model.play')"
      @click="isActive ? stop() : resume()"
    />
    <input
      v-model.number="time"
      class="min-w-0 flex-1 accent-accent"
      type="range"
      step="any"
      :max="duration"
      :aria-label="t('media.model.time')"
      @input="(pause(), emit('show', now()))"
      @change="stop"
    />
    <select
      v-if="clips.length > 1"
      v-model="clip"
      class="max-w-28 rounded bg-field p-1"
      :aria-label="t('media.model.animation')"
      @change="startClip"
    >
      <option v-for="({ name }, index) in clips" :key="index" :value="index">
        {{ name || index + 1 }}
      </option>
    </select>
  </div>
</template>
