<script setup lang="ts">
import { useTimeoutFn } from '@vueuse/core'
import { computed, shallowRef, watch } from 'vue'
import { cancelJobs } from '@/stores/queue/batches'
import { useOutbox } from '@/stores/queue/outbox'
import { cancelPreparations, preparations } from '@/stores/queue/preparations'
import { t } from '@/stores/text/i18n'

/** What is over sooner than this needs no word. */
const DELAY_MS = 300

const outbox = useOutbox()
const preparation = computed(() => [...preparations].at(0))
const text = computed(() => {
  const { stage, done = 0, size = 0 } = preparation.value ?? {}
  if (stage === 'uploading') return t('outbox.waitingForUpload')
  if (stage) return t('outbox.preparing', { index: Math.min(done + 1, size), count: size })
  const { progress, hindrance } = outbox
  if (!progress) return undefined
  if (hindrance) return t('outbox.waiting', { count: progress.size - progress.sent })
  return t('outbox.sending', { index: progress.sent + 1, count: progress.size })
})
const isHindered = computed(() => !preparation.value && outbox.hindrance !== undefined)

const isDue = shallowRef(false)
const { start, stop } = useTimeoutFn(() => (isDue.value = true), DELAY_MS, { immediate: false })
watch(
  () => text.value !== undefined,
  (isBusy) => (isBusy ? start() : (stop(), (isDue.value = false))),
  { immediate: true },
)

function cancel(): void {
  if (preparation.value) cancelPreparations()
  else void cancelJobs(outbox.unsentJobs())
}
</script>

<template>
  <div
    v-if="text && isDue"
    class="fixed top-14 left-1/2 z-40 flex w-max max-w-[calc(100vw-2rem)] -translate-x-1/2 items-center gap-3 rounded-lg border border-line bg-raised py-1.5 pr-1.5 pl-3 shadow-lg"
    role="group"
    :aria-label="t('outbox.notice')"
    data-never-held
  >
    <i
      class="pi"
      :class="isHindered ? 'pi-exclamation-triangle text-warning' : 'pi-upload text-muted'"
      aria-hidden="true"
    />
    <div class="tabular-nums">
      {{ text }}
      <p v-if="isHindered" class="text-xs text-muted" role="status">{{ outbox.hindrance }}</p>
    </div>
    <button class="cursor-pointer rounded-md px-2 py-1 text-accent hover:bg-hover" @click="cancel">
      {{ t(preparation ? 'outbox.cancel' : 'outbox.cancelRest') }}
    </button>
  </div>
</template>
