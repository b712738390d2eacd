import type { PastePlace } from '@/canvas/host'
import type { LGraphCanvas } from '@/canvas/LGraphCanvas'
import type { GraphItem, LGraph, Point } from '@/graph'
import { parseJson } from '@/base/exactJson'
import { distance } from '@/base/geometry'
import { t } from '@/stores/text/i18n'
import { placeCopy } from '@/stores/editing/pasting'
import { insertionPoint } from '@/stores/editing/placing'
import { useToasts } from '@/stores/shell/toasts'
import { copyOf, pasteCopy } from '@/workflow/editing/copying'
import { readCopy } from '@/workflow/editing/readCopy'
import { lastCopy } from './lastCopy'

/** How far a copy lies from something that it would otherwise hide. */
export const STEP = 30

/** Pasting again without moving the pointer must not stack copies exactly on each other. */
function freePoint({ nodes, groups }: LGraph): Point {
  const corners = [...nodes, ...groups].map(({ boundingRect: [x, y] }): Point => [x, y])
  let point = insertionPoint()
  while (corners.some((corner) => distance(corner, point) < 2))
    point = [point[0] + STEP, point[1] + STEP]
  return point
}

function parse(text: string): unknown {
  try {
    return parseJson(text)
  } catch {
    throw new Error(t('clipboard.damaged'))
  }
}

export function paste(canvas: LGraphCanvas, { position, connectInputs }: PastePlace): void {
  const text = lastCopy()
  if (!text) return useToasts().add({ summary: t('clipboard.empty'), life: 4000, topic: 'paste' })
  try {
    placeCopy(readCopy(parse(text)), position ?? freePoint(canvas.graph), { connectInputs })
  } catch (error) {
    useToasts().fail(t('clipboard.notPasted'), error, 'paste')
  }
}

/** Adds copies in the places of the originals. They are about to be moved, so none is pinned. */
export function duplicate(graph: LGraph, items: GraphItem[]): GraphItem[] {
  const copy = copyOf(graph, items)
  for (const { flags } of [...copy.nodes, ...copy.groups]) delete flags?.pinned
  return pasteCopy(graph, copy)
}
