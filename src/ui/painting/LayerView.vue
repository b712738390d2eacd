<script setup lang="ts">
import { computed, onUnmounted, useTemplateRef, watch } from 'vue'
import type { Rect } from '@/graph'
import { enclose } from '@/base/geometry'
import { rgbOf } from '../colour/colours'
import { clipped, tilesOf, type Bytes, type Layer } from './Layer'

/**
 * Without a GPU, a browser copies each 2D canvas whole in every frame, changed or not. So a layer
 * of more pixels than this is shown as tiles of bitmaps, which cost nothing while they stay.
 */
const LARGEST_CANVAS = 1536 * 1536
const TILE = 512

/** Shows a layer, one CSS pixel to a pixel. A mask is shown in `tint`. */
const { layer, tint = '#000000' } = defineProps<{ layer: Layer; tint?: string }>()

const root = useTemplateRef('root')
const isTiled = computed(() => layer.width * layer.height > LARGEST_CANVAS)
const tiles = computed(() => (isTiled.value ? [...tilesOf(layer, TILE)] : [layer.area]))

/** The tint at each opacity, as whole pixels. */
const shades = computed(() => {
  const pixels = Array.from({ length: 256 }, (_, opacity) => [...rgbOf(tint), opacity])
  return new Uint32Array(Uint8Array.from(pixels.flat()).buffer)
})

function tinted(opacities: Bytes): Bytes {
  const [pixels, table] = [new Uint32Array(opacities.length), shades.value]
  for (let index = 0; index < pixels.length; index++) pixels[index] = table[opacities[index]]
  return new Uint8ClampedArray(pixels.buffer)
}

function imageOf(area: Rect): ImageData {
  const bytes = layer.read(area)
  return new ImageData(layer.channels === 1 ? tinted(bytes) : bytes, area[2])
}

function bitmapOf(tile: Rect): ImageBitmap {
  const scratch = new OffscreenCanvas(tile[2], tile[3])
  scratch.getContext('2d', { willReadFrequently: true })?.putImageData(imageOf(tile), 0, 0)
  return scratch.transferToImageBitmap()
}

function draw(changes: Rect[]): void {
  tiles.value.forEach((tile, index) => {
    const area = enclose(changes.map((change) => clipped(change, tile)).filter((part) => !!part))
    if (!area) return
    const canvas = root.value!.children[index] as HTMLCanvasElement
    if (isTiled.value) canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(bitmapOf(tile))
    else canvas.getContext('2d')?.putImageData(imageOf(area), area[0], area[1])
  })
}

let waiting: Rect[] = []
let frame = 0
/** A canvas that was never drawn on costs no memory. */
let isBlank = true

function flush(): void {
  draw(waiting)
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
      :key="`${isTiled} ${index}`"
      :width
      :height
      class="absolute"
      :style="{ left: `${x}px`, top: `${y}px` }"
    />
  </div>
</template>
