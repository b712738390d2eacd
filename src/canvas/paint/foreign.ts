import { contained } from '@/base/containment'
import type { LGraphCanvas } from '../LGraphCanvas'
import { afterPackPaint, beforePackPaint } from '../lifecycle'

const DEFAULT_MITER_LIMIT = 10
/** No painting sets a limit like these, so one marks a state on the context's stack. */
const FIRST_MARK = 7000
const MAX_UNBALANCED_SAVES = 64

let depth = 0

/**
 * Runs painting that an extension supplied or may have wrapped. Whether it throws or leaves saves
 * unrestored, the context comes back as it was. Says whether it got to its end.
 */
export function paintContained(
  context: CanvasRenderingContext2D,
  where: string,
  paint: () => void,
): boolean {
  const mark = FIRST_MARK + depth++
  context.save()
  context.miterLimit = mark
  context.save()
  context.miterLimit = DEFAULT_MITER_LIMIT
  const isDone = contained(where, () => {
    paint()
    return true
  })
  for (let saves = 0; saves < MAX_UNBALANCED_SAVES && context.miterLimit !== mark; saves++)
    context.restore()
  context.restore()
  depth--
  return isDone ?? false
}

/** Runs one of an extension's draw callbacks, through `paint`. */
export function paintCallback(
  { host }: LGraphCanvas,
  context: CanvasRenderingContext2D,
  where: string,
  paint: () => void,
  callback: object,
): void {
  beforePackPaint.emit()
  paintContained(context, where, () => host.watchPaint(callback, context, paint))
  afterPackPaint.emit()
}
