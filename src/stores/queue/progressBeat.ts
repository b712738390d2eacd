/**
 * A sampler's step comes as several messages and a preview, and a frame costs more than any of them.
 * So progress waits for the step's preview, or for a moment if none comes, and all share one frame.
 */
const PATIENCE_MS = 120

const waiting = new Set<() => void>()
let timer: number | undefined

export function onNextBeat(show: () => void): void {
  waiting.add(show)
  timer ??= window.setTimeout(beat, PATIENCE_MS)
}

/** Shows all progress now. Call it when a frame is due anyway. */
export function beat(): void {
  clearTimeout(timer)
  timer = undefined
  for (const show of waiting) show()
  waiting.clear()
}
