<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { defineAsyncComponent, onScopeDispose, shallowRef } from 'vue'
import type { Point } from '@/base/geometry'
import { hitTest, type Hit } from '@/canvas/hitTest'
import { useEditor } from '@/stores/editor'
import { useSettings } from '@/stores/settings/settings'
import { describe, subjectOf, type Tip } from './describe'

const loadBubble = () => import('./TipBubble.vue')
const TipBubble = defineAsyncComponent(loadBubble)

const { canvas } = useEditor()
const settings = useSettings()
const shown = shallowRef<{ tip: Tip; pointer: Point }>()
let subject: object | undefined
let pointer: MouseEvent
let timer: number | undefined

function hide(): void {
  clearTimeout(timer)
  shown.value = undefined
}

function show(hit: Hit): void {
  const tip = document.querySelector('.litecontextmenu, .graphdialog') ? undefined : describe(hit)
  shown.value = tip && { tip, pointer: [pointer.clientX, pointer.clientY] }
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
// Early, since the server may be restarting when the first tooltip of any kind is due.
useEventListener('pointermove', () => loadBubble().catch(console.warn), { once: true })
useEventListener('pointermove', followOverElements, { passive: true })
useEventListener(['pointerdown', 'wheel', 'keydown', 'blur'], hide, {
  capture: true,
  passive: true,
})
</script>

<template>
  <TipBubble v-if="shown" v-bind="shown" />
</template>
