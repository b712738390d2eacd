import type { Point } from '@/graph'
import { containsPoint } from '@/base/geometry'
import { rgbOf } from '../colour/colours'
import { paintLine, type Dab } from './brush'
import { Edit } from './Edit'
import type { Layer } from './Layer'
import { colourRegion, enclosedRegion } from './regions'

export type Tool = 'brush' | 'eraser' | 'fill' | 'select' | 'pan'

export interface ToolSettings {
  tool: Tool
  colour: string
  /** The brush's diameter, in the layer's pixels. */
  size: number
  /** These three are percentages. */
  hardness: number
  opacity: number
  tolerance: number
  /** A pen's pressure sets the size. */
  usesPressure: boolean
  isContiguous: boolean
}

export const DEFAULT_SETTINGS: Readonly<ToolSettings> = {
  tool: 'brush',
  colour: '#ffffff',
  size: 40,
  hardness: 90,
  opacity: 100,
  tolerance: 10,
  usesPressure: true,
  isContiguous: true,
}

export const LARGEST_BRUSH = 1000
const LIGHTEST_PRESSURE = 0.05
/** A pen reports hundreds of points a second. Steps below this share of the radius add nothing. */
const SMALLEST_STEP = 0.08

export const TOOL_ICONS: Record<Tool, string> = {
  brush: 'tool-icon tool-brush',
  eraser: 'pi pi-eraser',
  fill: 'tool-icon tool-fill',
  select: 'tool-icon tool-wand',
  pan: 'pi pi-arrows-alt',
}

export const isBrush = (tool: Tool): boolean => tool === 'brush' || tool === 'eraser'

/** Where the pointer is, in the layer's pixels, and how hard it presses, from 0 to 1. */
export interface Touch {
  point: Point
  pressure: number
}

/** A tool at work, from the press to the release. */
export interface ToolUse {
  edit: Edit
  move(touch: Touch): void
  finish(): void
}

export interface ToolTarget {
  layer: Layer
  /** What “select by colour” looks at. */
  picture?: Layer
  /** Makes any tool take away what it would add. */
  erases: boolean
}

function brushUse(edit: Edit, settings: ToolSettings, start: Touch): ToolUse {
  const dabOf = ({ point: [x, y], pressure }: Touch): Dab => {
    const share = settings.usesPressure ? Math.max(pressure, LIGHTEST_PRESSURE) : 1
    return { x, y, radius: Math.max(0.5, (settings.size / 2) * share) }
  }
  let painted = dabOf(start)
  let latest = painted
  const catchUp = (): void => {
    paintLine(edit, painted, latest, settings.hardness / 100)
    painted = latest
  }
  catchUp()
  return {
    edit,
    move(touch) {
      latest = dabOf(touch)
      const step = Math.hypot(latest.x - painted.x, latest.y - painted.y)
      if (step + latest.radius - painted.radius > latest.radius * SMALLEST_STEP) catchUp()
    },
    finish: catchUp,
  }
}

/** It acts on release, by when it is known that the press was not the start of a pinch. */
function regionUse(edit: Edit, settings: ToolSettings, start: Touch, picture?: Layer): ToolUse {
  const { layer } = edit
  const point: Point = [Math.floor(start.point[0]), Math.floor(start.point[1])]
  const tolerance = settings.tolerance * 2.55
  function finish(): void {
    if (!containsPoint(layer.area, ...point)) return
    const region =
      settings.tool === 'select'
        ? colourRegion(picture ?? layer, point, tolerance, settings.isContiguous)
        : enclosedRegion(layer, point, tolerance)
    edit.cover(layer.area, (row, left, y) => {
      const start = y * layer.width + left
      row.set(region.subarray(start, start + row.length))
    })
  }
  return { edit, move() {}, finish }
}

export function startTool(settings: ToolSettings, target: ToolTarget, start: Touch): ToolUse {
  const edit = new Edit(target.layer, {
    colour: rgbOf(settings.colour),
    opacity: settings.opacity / 100,
    erases: target.erases || settings.tool === 'eraser',
  })
  return isBrush(settings.tool)
    ? brushUse(edit, settings, start)
    : regionUse(edit, settings, start, target.picture)
}
