<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { onScopeDispose, shallowRef, type CSSProperties } from 'vue'
import { hitTest, type Hit } from '@/canvas/hitTest'
import { useEditor } from '@/stores/editor'
import { useSettings } from '@/stores/settings/settings'
import { describe, subjectOf, type Tip } from './describe'

const MAX_WIDTH = 340
const [ABOVE_POINTER, BELOW_POINTER, WINDOW_MARGIN] = [14, 20, 8]

const { canvas } = useEditor()
const settings = useSettings()
const shown = shallowRef<Tip & { style: CSSProperties }>()
let subject: object | undefined
let pointer: MouseEvent
let timer: number | undefined

function styleAt({ clientX, clientY }: MouseEvent): CSSProperties {
  const maxWidth = Math.min(MAX_WIDTH, innerWidth - 2 * WINDOW_MARGIN)
  const fitsRight = clientX + maxWidth + WINDOW_MARGIN < innerWidth
  const across = fitsRight
    ? { left: `${clientX}px` }
    : { right: `${Math.min(innerWidth - clientX, innerWidth - maxWidth - WINDOW_MARGIN)}px` }
  const down =
    clientY < innerHeight * 0.6
      ? { top: `${clientY + BELOW_POINTER}px` }
      : { bottom: `${innerHeight - clientY + ABOVE_POINTER}px` }
  return { ...across, ...down, maxWidth: `${maxWidth}px` }
}

function hide(): void {
  clearTimeout(timer)
  shown.value = undefined
}

function show(hit: Hit): void {
  const tip = document.querySelector('.litecontextmenu, .graphdialog') ? undefined : describe(hit)
  shown.value = tip && { ...tip, style: styleAt(pointer) }
}

function follow(hit: Hit, event: PointerEvent): void {
  pointer = event
  const now = event.pointerType === 'touch' || event.buttons ? undefined : subjectOf(hit)
  if (now === subject) return
  subject = now
  hide()
  if (subject && settings.get('Comfy.EnableTooltips'))
    timer = window.setTimeout(() => show(hit), Number(settings.get('LiteGraph.Node.TooltipDelay')))
}

/** Text areas and the controls of Vue nodes keep the pointer from the canvas. */
function followOverElements(event: PointerEvent): void {
  const { target } = event
  if (target === canvas.canvas || event.buttons) return
  if (target instanceof Element && target.closest('.dom-widget, [data-node-id]'))
    follow(hitTest(canvas, canvas.ds.convertCanvasToOffset(canvas.toCanvasPoint(event))), event)
  else follow({ kind: 'background' }, event)
}

onScopeDispose(canvas.hovered.on(follow))
onScopeDispose(hide)
useEventListener('pointermove', followOverElements, { passive: true })
useEventListener(['pointerdown', 'wheel', 'keydown', 'blur'], hide, {
  capture: true,
  passive: true,
})
</script>

<template>
  <div
    v-if="shown"
    role="tooltip"
    class="floating pointer-events-none! fixed z-[1000] max-h-[40vh] space-y-1 overflow-hidden px-2.5 py-1.5 text-xs wrap-anywhere"
    :style="shown.style"
  >
    <p class="font-semibold">{{ shown.heading }}</p>
    <p v-if="shown.fact" class="text-accent">{{ shown.fact }}</p>
    <p v-if="shown.text" class="leading-relaxed whitespace-pre-line text-muted">{{ shown.text }}</p>
  </div>
</template>
