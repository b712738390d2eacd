<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import Button from 'primevue/button'
import { computed, ref, watch } from 'vue'
import { t } from '@/stores/text/i18n'
import { fileRefOf } from '@/stores/uploads/uploads'
import ResultView from '@/ui/media/ResultView.vue'
import type { EditorProps } from '@/ui/widgets/editors'
import { recorderOf } from './Recorder'

const { node, widget, value } = defineProps<EditorProps>()
const recorder = recorderOf(node, widget)
const { state, failure } = recorder
const isRecording = computed(() => state.value === 'recording')

const elapsed = ref('')
const clock = useIntervalFn(
  () => (elapsed.value = new Date(Date.now() - recorder.startedAt).toISOString().slice(14, 19)),
  500,
  { immediate: false, immediateCallback: true },
)
watch(isRecording, (is) => (is ? clock.resume() : clock.pause()), { immediate: true })

const label = computed(() => {
  if (state.value !== 'idle') return t(`capture.state.${state.value}`)
  return value ? t('capture.recordAgain') : t('capture.record')
})
</script>

<template>
  <div class="flex size-full flex-col gap-1 p-1 text-xs">
    <div class="flex min-h-0 flex-1 items-center justify-center overflow-y-auto text-center">
      <p v-if="failure" class="my-auto text-danger" role="alert">{{ failure }}</p>
      <p v-else-if="isRecording" class="flex items-center gap-2 text-sm tabular-nums" role="timer">
        <span class="size-2.5 rounded-full bg-danger" />{{ elapsed }}
      </p>
      <ResultView v-else-if="value" :file="fileRefOf(String(value))" />
      <p v-else class="text-muted">{{ t('capture.noRecording') }}</p>
    </div>
    <Button
      class="shrink-0"
      size="small"
      severity="secondary"
      :icon="isRecording ? 'pi pi-stop' : 'pi pi-microphone'"
      :label
      :aria-busy="state === 'asking' || state === 'saving'"
      @click="state === 'idle' ? recorder.start() : recorder.stop()"
    />
  </div>
</template>
