/** The settings for moving about the canvas and for its grid. */
import { watch } from 'vue'
import { defaultOptions, type CanvasOptions } from '@/canvas/options'
import { t } from '@/stores/text/i18n'
import { useSettings } from '@/stores/settings/settings'
import type { SectionId } from '@/stores/settings/sections'

const MODE = 'Comfy.Canvas.NavigationMode'
const DRAG = 'Comfy.Canvas.LeftMouseClickBehavior'
const WHEEL = 'Comfy.Canvas.MouseWheelScroll'
const ZOOM_SPEED = 'Comfy.Graph.ZoomSpeed'
const AUTO_PAN_SPEED = 'Comfy.Graph.AutoPanSpeed'
const GRID_SIZE = 'Comfy.SnapToGrid.GridSize'
export const ALWAYS_SNAP = 'pysssss.SnapToGrid'

const PRESETS = [
  { name: 'standard', drag: 'select', wheel: 'panning' },
  { name: 'legacy', drag: 'panning', wheel: 'zoom' },
]

/** A mode is a name for a pair of the other two settings, so each follows the other. */
function defineNavigation(options: CanvasOptions): void {
  const settings = useSettings()
  const mode = settings.define<string>({
    id: MODE,
    section: 'canvas/navigation',
    name: () => t('view.navigation'),
    type: 'combo',
    options: [
      { value: 'legacy', text: () => t('view.legacy') },
      { value: 'standard', text: () => t('view.standard') },
      { value: 'custom', text: () => t('view.custom') },
    ],
    defaultValue: 'legacy',
  })
  const drag = settings.define<string>({
    id: DRAG,
    section: 'canvas/navigation',
    name: () => t('view.drag'),
    type: 'radio',
    options: [
      { value: 'panning', text: () => t('view.dragPans') },
      { value: 'select', text: () => t('view.dragSelects') },
    ],
    defaultValue: options.backgroundDrag,
    onChange: (value) => (options.backgroundDrag = value === 'select' ? value : 'panning'),
  })
  const wheel = settings.define<string>({
    id: WHEEL,
    section: 'canvas/navigation',
    name: () => t('view.wheel'),
    type: 'radio',
    options: [
      { value: 'panning', text: () => t('view.wheelPans') },
      { value: 'zoom', text: () => t('view.wheelZooms') },
    ],
    defaultValue: options.wheel,
    onChange: (value) => (options.wheel = value === 'panning' ? value : 'zoom'),
  })
  watch([mode, drag, wheel], ([modeNow], [modeBefore]) => {
    if (modeNow === modeBefore) {
      const matching = PRESETS.find((set) => set.drag === drag.value && set.wheel === wheel.value)
      mode.value = matching?.name ?? 'custom'
      return
    }
    const preset = PRESETS.find(({ name }) => name === modeNow)
    if (preset) [drag.value, wheel.value] = [preset.drag, preset.wheel]
  })
}

export function definePreferences(options: CanvasOptions): void {
  const settings = useSettings()
  const defineNumber = (
    field: 'zoomSpeed' | 'autoPanSpeed' | 'gridSize',
    id: string,
    section: SectionId,
    name: () => string,
    attrs: { min: number; max: number; step: number },
  ): void => {
    const defaultValue = defaultOptions()[field]
    const onChange = (value: number): void => void (options[field] = value)
    settings.define({ id, section, name, type: 'slider', attrs, defaultValue, onChange })
  }
  defineNavigation(options)
  defineNumber('zoomSpeed', ZOOM_SPEED, 'canvas/navigation', () => t('view.zoomSpeed'), {
    min: 1.01,
    max: 2.5,
    step: 0.01,
  })
  defineNumber('autoPanSpeed', AUTO_PAN_SPEED, 'canvas/navigation', () => t('view.autoPanSpeed'), {
    min: 0,
    max: 30,
    step: 1,
  })
  defineNumber('gridSize', GRID_SIZE, 'canvas/grid', () => t('view.gridSize'), {
    min: 1,
    max: 500,
    step: 1,
  })
  settings.define<boolean>({
    id: ALWAYS_SNAP,
    section: 'canvas/grid',
    name: () => t('view.alwaysSnap'),
    type: 'boolean',
    defaultValue: options.alwaysSnap,
    onChange: (snaps) => (options.alwaysSnap = snaps === true),
  })
}
