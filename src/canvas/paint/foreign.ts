import { contained } from '@/base/containment'

type Watcher = (callback: object, context: CanvasRenderingContext2D, paint: () => void) => void

const DEFAULT_MITER_LIMIT = 10
/** No painting sets a limit like these, so one marks a state on the context's stack. */
const FIRST_MARK = 7000
const MAX_UNBALANCED_SAVES = 64

let watcher: Watcher | undefined
let depth = 0

/** `watch` is given each draw callback of an extension, and must call `paint`. */
export function watchForeignPaint(watch: Watcher): void {
  watcher = watch
}

/**
 * Runs painting that an extension supplied or may have wrapped. Whether it throws or leaves saves
 * unrestored, the context comes back as it was. Says whether it got to its end.
 */
export function paintContained(
  context: CanvasRenderingContext2D,
  where: string,
  paint: () => void,
  callback?: object,
): boolean {
  const mark = FIRST_MARK + depth++
  context.save()
  context.miterLimit = mark
  context.save()
  context.miterLimit = DEFAULT_MITER_LIMIT
  const isDone = contained(where, () => {
    if (callback && watcher) watcher(callback, context, paint)
    else paint()
    return true
  })
  for (let saves = 0; saves < MAX_UNBALANCED_SAVES && context.miterLimit !== mark; saves++)
    context.restore()
  context.restore()
  depth--
  return isDone ?? false
}
