import { watch } from 'vue'
import type { Snapshot } from '@/graph/history/snapshot'
import type { Editor } from '@/stores/editor'
import { i18n } from '@/stores/text/i18n'
import { useNodeDefs } from '@/stores/nodes/nodeDefs'
import { useProblems } from '@/stores/editing/problems'
import { useWorkflow } from '@/stores/documents/workflow'
import { checkInSteps } from '@/workflow/check'
import { inSlices } from './inSlices'
import { markValues } from './markValues'
import { mayMatter } from './mayMatter'

/** Long enough for the edit's own frame to be painted, and for a burst of edits to count as one. */
const DELAY_MS = 120

/** A file uploaded under the very name that was missing is no edit, and packs upload by themselves. */
function onUpload(listener: () => void): void {
  new PerformanceObserver((requests) => {
    if (requests.getEntries().some(({ name }) => name.includes('/upload/'))) listener()
  }).observe({ type: 'resource' })
}

/** Checks the workflow a moment after it changes, a few milliseconds at a time. */
export function keepChecking(editor: Editor, onChecked: () => void): void {
  const { graph, canvas, history } = editor
  const [problems, workflow, nodeDefs] = [useProblems(), useWorkflow(), useNodeDefs()]
  let checked: Snapshot | undefined
  let abandon = (): void => {}

  function* check(): Generator<void, void> {
    // In the middle of a gesture the graph is in a state that may never be kept.
    if (canvas.input.gesture) return checkSoon()
    const { present } = history.steps
    if (!checked || (yield* mayMatter(checked, present))) {
      const found = yield* checkInSteps(graph)
      if (canvas.input.gesture) return checkSoon()
      if (JSON.stringify(found) !== JSON.stringify(problems.found)) problems.found = found
    }
    checked = present
    markValues(editor, problems.found)
    onChecked()
  }

  function checkSoon(): void {
    abandon()
    abandon = inSlices(check(), DELAY_MS)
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
