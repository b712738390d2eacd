<script setup lang="ts">
import '../theme/toolIcons.css'
import { useEventListener } from '@vueuse/core'
import { computed, onMounted, shallowRef, useTemplateRef } from 'vue'
import { clamp } from '@/base/geometry'
import { t } from '@/stores/text/i18n'
import IconButton from '../components/IconButton.vue'
import { useFloating } from '../floating'
import { arrowStep, followDrag, shareIn } from '../pointerDrag'
import { hexOf, hsvOf, parseHex, rgbOf, rgbOfHsv, type Hsv } from './colours'
import { pickWithEyedropper } from './eyedropper'
import type { ColourRequest } from './picker'

const { request } = defineProps<{ request: ColourRequest }>()
const emit = defineEmits<{ close: [] }>()

const panel = useTemplateRef('panel')
const shades = useTemplateRef('shades')
const opener = document.activeElement as HTMLElement | null
/** Not derived from the colour: a grey would forget its hue. */
const hsv = shallowRef(hsvOf(rgbOf(request.colour)))
/** The last two digits of a colour that has an opacity. */
const alpha = shallowRef(parseHex(request.colour)?.slice(7) ?? '')
const hex = computed(() => hexOf(rgbOfHsv(hsv.value)) + alpha.value)
const isRefused = shallowRef(false)
const isPicking = shallowRef(false)

useFloating(panel, () => ({
  anchor: [request.at.clientX, request.at.clientY, 0, 0],
  placement: 'bottom-start',
  gap: 6,
}))

function choose(chosen: Hsv = hsv.value): void {
  hsv.value = chosen
  isRefused.value = false
  request.choose(hex.value)
}

function dragShade(press: PointerEvent): void {
  // What is being typed is accepted first.
  shades.value!.focus()
  const before = hsv.value
  const move = (event: PointerEvent): void => {
    const [x, y] = shareIn(shades.value!, event)
    hsv.value = [before[0], clamp(x, 0, 1), clamp(1 - y, 0, 1)]
  }
  move(press)
  followDrag(press, { move, end: choose, cancel: () => (hsv.value = before) })
}

function stepShade(event: KeyboardEvent): void {
  const step = arrowStep(event)
  const [hue, saturation, value] = hsv.value
  if (step)
    choose([hue, clamp(saturation + step[0] / 100, 0, 1), clamp(value - step[1] / 100, 0, 1)])
}

function turnHue({ target }: Event): void {
  hsv.value = [(target as HTMLInputElement).valueAsNumber, hsv.value[1], hsv.value[2]]
}

function enter({ target }: Event): void {
  const typed = parseHex((target as HTMLInputElement).value)
  isRefused.value = !typed
  if (!typed) return
  alpha.value = typed.slice(7)
  choose(hsvOf(rgbOf(typed)))
}

function enterAndClose(event: Event): void {
  enter(event)
  if (!isRefused.value) close()
}

async function useEyedropper(): Promise<void> {
  isPicking.value = true
  const picked = await pickWithEyedropper()
  isPicking.value = false
  shades.value?.focus()
  if (picked) choose(hsvOf(rgbOf(picked)))
}

function remove(): void {
  request.remove?.()
  close()
}

function close(): void {
  opener?.focus({ preventScroll: true })
  emit('close')
}

/** Escape drops what was typed, which leaving the field would accept. */
function dismiss({ target }: Event): void {
  if (target instanceof HTMLInputElement && target.type === 'text') target.value = hex.value
  close()
}

onMounted(() => shades.value?.focus())
useEventListener(
  ['pointerdown', 'wheel'],
  ({ target }: Event) => isPicking.value || panel.value?.contains(target as Node) || close(),
  { capture: true },
)
</script>

<template>
  <Teleport to="body">
    <div
      ref="panel"
      role="dialog"
      aria-modal="true"
      tabindex="-1"
      :aria-label="request.label"
      class="floating fixed top-0 left-0 z-[1200] grid w-56 gap-2.5 p-2.5 outline-none"
      :class="{ 'opacity-0': isPicking }"
      @keydown.esc.stop="dismiss"
    >
      <div
        ref="shades"
        role="slider"
        tabindex="0"
        :aria-label="t('colour.shade')"
        :aria-valuenow="Math.round(hsv[2] * 100)"
        :aria-valuetext="hex"
        class="relative h-36 cursor-crosshair touch-none rounded-md"
        :style="{
          background: `linear-gradient(transparent, #000), linear-gradient(to right, #fff, hsl(${hsv[0]} 100% 50%))`,
        }"
        @pointerdown.left="dragShade"
        @keydown="stepShade"
        @keydown.enter.prevent="close"
      >
        <span
          class="absolute size-3.5 -translate-1/2 rounded-full border-2 border-white shadow-[0_0_2px_#000]"
          :style="{ left: `${hsv[1] * 100}%`, top: `${100 - hsv[2] * 100}%`, background: hex }"
        />
      </div>
      <input
        type="range"
        class="hues"
        max="360"
        :value="hsv[0]"
        :aria-label="t('colour.hue')"
        @input="turnHue"
        @change="choose()"
      />
      <div class="flex items-center gap-1">
        <span class="size-8 shrink-0 rounded-md border border-line" :style="{ background: hex }" />
        <input
          class="form-field w-0 flex-1 font-mono"
          spellcheck="false"
          :value="hex"
          :aria-label="t('colour.hex')"
          :aria-invalid="isRefused"
          @change="enter"
          @keydown.enter.prevent="enterAndClose"
        />
        <IconButton
          icon="tool-icon tool-eyedropper"
          :label="t('colour.eyedropper')"
          @click="useEyedropper"
        />
        <IconButton
          v-if="request.remove"
          icon="pi pi-trash"
          :label="t('colour.remove')"
          @click="remove"
        />
      </div>
      <p v-if="isRefused" role="alert" class="text-xs text-danger">{{ t('colour.notHex') }}</p>
    </div>
  </Teleport>
</template>

<style scoped>
.hues {
  height: 0.75rem;
  border-radius: 1rem;
  background: linear-gradient(to right, #f00, #ff0, #0f0, #0ff, #00f, #f0f, #f00);
  appearance: none;
  cursor: pointer;
}

.hues::-webkit-slider-thumb {
  width: 1rem;
  height: 1rem;
  border: 2px solid #fff;
  border-radius: 50%;
  box-shadow: 0 0 2px #000;
  appearance: none;
}
</style>
