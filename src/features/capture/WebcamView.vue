<script setup lang="ts">
import Button from 'primevue/button'
import { t } from '@/stores/text/i18n'
import { fileRefOf } from '@/stores/uploads/uploads'
import ResultView from '@/ui/media/ResultView.vue'
import type { EditorProps } from '@/ui/widgets/editors'
import { webcamOf } from './Webcam'

const { node, widget } = defineProps<EditorProps>()
const webcam = webcamOf(node, widget)
const { stream, isBusy, failure } = webcam
</script>

<template>
  <div class="flex size-full flex-col gap-1 p-1 text-xs">
    <div class="relative flex min-h-0 flex-1 items-center justify-center text-center">
      <video
        v-if="stream"
        class="size-full object-contain"
        autoplay
        muted
        playsinline
        :srcObject.prop="stream"
        :aria-label="t('capture.liveView')"
      />
      <div
        v-if="value"
        :class="
          stream
            ? 'absolute right-1 bottom-1 size-1/3 rounded bg-raised p-0.5 shadow-float'
            : 'size-full'
        "
      >
        <ResultView :file="fileRefOf(String(value))" />
      </div>
      <p v-else-if="!stream && !failure" class="text-muted">{{ t('capture.cameraIsOff') }}</p>
    </div>
    <p v-if="failure" class="text-center text-danger" role="alert">{{ failure }}</p>
    <div class="flex gap-1 *:flex-1">
      <Button
        size="small"
        severity="secondary"
        icon="pi pi-power-off"
        :label="stream ? t('capture.turnOff') : t('capture.turnOn')"
        :aria-busy="isBusy"
        @click="stream ? webcam.stop() : isBusy || webcam.start()"
      />
      <Button
        v-if="stream"
        size="small"
        icon="pi pi-camera"
        :label="t('capture.takePicture')"
        :disabled="isBusy"
        @click="webcam.takePicture()"
      />
    </div>
  </div>
</template>
