<script setup lang="ts">
import { shallowRef, watch } from 'vue'
import { t } from '@/stores/text/i18n'

/** Two pictures in one box, which it fills. `before` shows left of a line that the user moves. */
const props = defineProps<{
  before: string
  after: string
  beforeLabel?: string
  afterLabel?: string
}>()

const percent = shallowRef(50)
const hasFailed = shallowRef(false)
watch(
  () => [props.before, props.after],
  () => (hasFailed.value = false),
)

function follow({ currentTarget, clientX, pointerId }: PointerEvent): void {
  const box = currentTarget as HTMLElement
  if (!box.hasPointerCapture(pointerId)) return
  const { left, width } = box.getBoundingClientRect()
  percent.value = Math.min(100, Math.max(0, ((clientX - left) / width) * 100))
}

function grab(event: PointerEvent): void {
  if (event.button !== 0 || !event.isPrimary) return
  const box = event.currentTarget as HTMLElement
  box.setPointerCapture(event.pointerId)
  box.querySelector('input')?.focus({ preventScroll: true, focusVisible: false } as FocusOptions)
  follow(event)
}
</script>

<template>
  <div
    class="group relative size-full cursor-ew-resize touch-pan-y overflow-hidden select-none"
    @pointerdown="grab"
    @pointermove="follow"
    @mousedown.prevent
  >
    <img
      :src="after"
      :alt="afterLabel ?? t('compare.after')"
      class="absolute inset-0 size-full object-contain"
      :style="{ clipPath: `inset(0 0 0 ${percent}%)` }"
      draggable="false"
      @error="hasFailed = true"
    />
    <img
      :src="before"
      :alt="beforeLabel ?? t('compare.before')"
      class="absolute inset-0 size-full object-contain"
      :style="{ clipPath: `inset(0 ${100 - percent}% 0 0)` }"
      draggable="false"
      @error="hasFailed = true"
    />
    <div class="absolute inset-x-1.5 top-1.5 flex justify-between gap-2" aria-hidden="true">
      <span
        v-for="(label, side) in [
          beforeLabel ?? t('compare.before'),
          afterLabel ?? t('compare.after'),
        ]"
        :key="side"
        class="truncate rounded bg-black/70 px-1.5 py-0.5 text-xs text-white"
      >
        {{ label }}
      </span>
    </div>
    <input
      v-model.number="percent"
      type="range"
      step="any"
      class="peer sr-only"
      :aria-label="t('compare.divider')"
      @keydown="$event.key.startsWith('Arrow') && $event.stopPropagation()"
    />
    <div
      class="absolute inset-y-0 -ml-px grid w-0.5 place-content-center bg-white shadow-[0_0_3px_#000a] peer-focus-visible:*:outline-2"
      :style="{ left: `${percent}%` }"
    >
      <span
        class="grid size-6 place-items-center rounded-full bg-white text-black shadow-[0_0_3px_#000a] outline-accent"
      >
        <i class="pi pi-arrows-h text-xs" aria-hidden="true" />
      </span>
    </div>
    <p
      v-if="hasFailed"
      role="alert"
      class="absolute inset-x-1.5 bottom-1.5 rounded bg-raised px-2 py-1 text-center text-xs text-danger"
    >
      {{ t('compare.notLoaded') }}
    </p>
  </div>
</template>
