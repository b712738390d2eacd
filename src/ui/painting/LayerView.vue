<script setup lang="ts">
import { computed, onUnmounted, useTemplateRef, watch } from 'vue'
import type { Rect } from '@/graph'
import { enclose } from '@/graph/geometry'
import { rgbOf, type Rgb } from '../colour/colours'
import { clipped, tilesOf, type Bytes, type Layer } from './Layer'

/** A browser may copy a whole canvas for each change to it, so a large layer gets several. */
const TILE = 1024
const LARGEST_SINGLE_CANVAS = 2048

/** Shows a layer, one CSS pixel to a pixel. A mask is shown in `tint`. */
const { layer, tint = '#000000' } = defineProps<{ layer: Layer; tint?: string }>()

const root = useTemplateRef('root')
const tiles = computed(() => {
  const isSmall = Math.max(...layer.size) <= LARGEST_SINGLE_CANVAS
  return [...tilesOf(layer, isSmall ? LARGEST_SINGLE_CANVAS : TILE)]
})

function tinted(opacities: Bytes, colour: Rgb): Bytes {
  const [clear] = new Uint32Array(Uint8Array.of(...colour, 0).buffer)
  const bytes = new Uint8ClampedArray(new Uint32Array(opacities.length).fill(clear).buffer)
  for (let pixel = 0; pixel < opacities.length; pixel++) bytes[pixel * 4 + 3] = opacities[pixel]
  return bytes
}

function draw(changed: Rect): void {
  tiles.value.forEach((tile, index) => {
    const area = clipped(changed, tile)
    if (!area) return
    const bytes = layer.channels === 1 ? tinted(layer.read(area), rgbOf(tint)) : layer.read(area)
    const context = (root.value!.children[index] as HTMLCanvasElement).getContext('2d')
    context?.putImageData(new ImageData(bytes, area[2]), area[0] - tile[0], area[1] - tile[1])
  })
}

let waiting: Rect[] = []
let frame = 0
/** A canvas that was never drawn on costs no memory. */
let isBlank = true

function flush(): void {
  draw(enclose(waiting)!)
  waiting = []
}

function drawSoon(area: Rect): void {
  isBlank = false
  if (waiting.push(area) === 1) frame = requestAnimationFrame(flush)
}

watch(
  () => [layer, tint],
  (_now, _before, onStale) => {
    if (!isBlank || !layer.isEmpty()) drawSoon(layer.area)
    onStale(layer.changed.on(drawSoon))
  },
  { immediate: true },
)
onUnmounted(() => cancelAnimationFrame(frame))
</script>

<template>
  <div ref="root" class="absolute inset-0">
    <canvas
      v-for="([x, y, width, height], index) in tiles"
      :key="index"
      :width
      :height
      class="absolute"
      :style="{ left: `${x}px`, top: `${y}px` }"
    />
  </div>
</template>
