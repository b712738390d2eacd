import { defineStore } from 'pinia'
import { computed, onScopeDispose, shallowRef } from 'vue'
import { Emitter } from '@/base/Emitter'
import { nodesOnPath, type LoadNote } from '@/workflow'
import type { Problem } from '@/workflow/check'
import { isActive } from '@/workflow/compile/Scope'
import { useBottomPanel } from '../shell/bottomPanel'
import { useEditor } from '../editor'
import { useRunFaults, type RunFault } from '../queue/faults'
import { perDocument } from '../documents/perDocument'

export const PROBLEMS_TAB = 'problems'

/** What is wrong with the workflow that is in front. */
export const useProblems = defineStore('problems', () => {
  const runFaults = useRunFaults()
  /** From the latest check, which follows an edit by a moment. */
  const found = shallowRef<readonly Problem[]>([])
  /** What was repaired or in doubt on opening, until the user dismisses it. */
  const notes = perDocument<LoadNote[]>().current
  /** When a workflow has been opened, as against returned to. */
  const opened = new Emitter()
  const viewCount = shallowRef(0)

  /** The server's faults, less those that the check has found too and can say more about. */
  const serverFaults = computed((): RunFault[] => {
    const { outcome, faults = [] } = runFaults.report ?? {}
    if (outcome === 'failed' || outcome === 'blocked' || !faults.length) return faults
    const known = new Set(found.value.map(({ nodeId, input }) => `${nodeId} ${input}`))
    return faults.filter(({ executionId, inputName }) => !known.has(`${executionId} ${inputName}`))
  })

  function welcome(given: LoadNote[]): void {
    const runs = ({ nodeId = '' }: LoadNote): boolean =>
      nodesOnPath(useEditor().graph, nodeId).every(isActive)
    notes.value = given.map((note) => (runs(note) ? note : { ...note, weight: 'harmless' }))
    opened.emit()
  }

  function show(): void {
    Object.assign(useBottomPanel(), { isOpen: true, chosenId: PROBLEMS_TAB })
  }

  /** For a component that lists the problems: while it lives, no toast repeats them. */
  function keepInSight(): void {
    viewCount.value++
    onScopeDispose(() => viewCount.value--)
  }

  const isInSight = computed(() => viewCount.value > 0)
  return {
    found,
    notes,
    serverFaults,
    opened,
    isInSight,
    welcome,
    show,
    keepInSight,
  }
})
