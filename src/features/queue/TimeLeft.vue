<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import { shallowRef } from 'vue'
import { roughDuration } from '@/stores/queue/durations'
import { t } from '@/stores/text/i18n'

/** Read once a second, however fast the steps come. Mount it only while something runs. */
const { read } = defineProps<{ read(): number | undefined; ofAll?: boolean }>()
const time = shallowRef(read())
useIntervalFn(() => document.hidden || (time.value = read()), 1000)
</script>

<template>
  <span v-if="time" class="shrink-0">{{
    t(ofAll ? 'queue.timeForAll' : 'queue.timeLeft', { time: roughDuration(time) })
  }}</span>
</template>
