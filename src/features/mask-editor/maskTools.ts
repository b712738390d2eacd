import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { clamp } from '@/base/geometry'
import { DEFAULT_SETTINGS, LARGEST_BRUSH, type Tool, type ToolSettings } from '@/ui/painting/tools'

const BRUSH_GROWTH = 0.15

export const TOOL_KEYS: Record<Tool, string> = {
  brush: 'B',
  eraser: 'E',
  fill: 'G',
  select: 'W',
  pan: 'H',
}

/** The tools stay as they were left, for the next picture. */
export const useMaskTools = defineStore('maskTools', () => {
  const settings = shallowRef<ToolSettings>({ ...DEFAULT_SETTINGS, colour: '#3c8cff' })
  const target = shallowRef<'mask' | 'paint'>('mask')
  /** How the mask is shown. Neither is saved with it. */
  const tint = shallowRef('#ff2d55')
  const overlay = shallowRef(60)

  function change(changes: Partial<ToolSettings>): void {
    settings.value = { ...settings.value, ...changes }
  }

  function growBrush(direction: number): void {
    const { size } = settings.value
    change({ size: clamp(size + direction * Math.ceil(size * BRUSH_GROWTH), 1, LARGEST_BRUSH) })
  }

  return { settings, target, tint, overlay, change, growBrush }
})
