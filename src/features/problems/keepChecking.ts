import { watch } from 'vue'
import { contained } from '@/graph/containment'
import type { Snapshot } from '@/graph/history/snapshot'
import type { Editor } from '@/stores/editor'
import { i18n } from '@/stores/i18n'
import { useNodeDefs } from '@/stores/nodeDefs'
import { useProblems } from '@/stores/problems'
import { useWorkflow } from '@/stores/workflow'
import { checkInSteps } from '@/workflow/check'
import { mayMatter } from './mayMatter'

/** Long enough for the edit's own frame to be painted, and for a burst of edits to count as one. */
const DELAY_MS = 120
const SLICE_MS = 6

/** A file uploaded under the very name that was missing is no edit, and packs upload by themselves. */
function onUpload(listener: () => void): void {
  new PerformanceObserver((requests) => {
    if (requests.getEntries().some(({ name }) => name.includes('/upload/'))) listener()
  }).observe({ type: 'resource' })
}

/** Checks the workflow a moment after it changes, a few milliseconds at a time. */
export function keepChecking({ graph, canvas, history }: Editor, onChecked: () => void): void {
  const [problems, workflow, nodeDefs] = [useProblems(), useWorkflow(), useNodeDefs()]
  let checked: Snapshot | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  function* check(): Generator<void, void> {
    const { present } = history.steps
    if (!checked || (yield* mayMatter(checked, present))) {
      const found = yield* checkInSteps(graph)
      if (JSON.stringify(found) !== JSON.stringify(problems.found)) problems.found = found
    }
    checked = present
    onChecked()
  }

  function work(steps: Generator<void, void>): void {
    // In the middle of a gesture the graph is in a state that may never be kept.
    if (canvas.input.gesture) return checkSoon()
    const end = performance.now() + SLICE_MS
    const hasMore = contained('check', () => {
      while (!steps.next().done) if (performance.now() > end) return true
      return false
    })
    if (hasMore) timer = setTimeout(work, 0, steps)
  }

  function checkSoon(): void {
    clearTimeout(timer)
    timer = setTimeout(() => work(check()), DELAY_MS)
  }

  function checkAfresh(): void {
    checked = undefined
    checkSoon()
  }

  history.changed.on(checkSoon)
  workflow.closing.on(() => (problems.found = []))
  workflow.closing.on(checkAfresh)
  problems.opened.on(checkAfresh)
  onUpload(checkAfresh)
  watch([() => nodeDefs.byName, i18n.global.locale, i18n.global.messages], checkAfresh)
}
