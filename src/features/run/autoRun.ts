import { useEventListener } from '@vueuse/core'
import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import type { Job } from '@/api/RunTracker'
import { confirmPaidNodes, paidNodesOf } from '@/stores/queue/batches'
import { preparations } from '@/stores/queue/preparations'
import { batchFixed } from '@/stores/queue/press'
import { useEditor } from '@/stores/editor'
import { useWorkflow } from '@/stores/documents/workflow'
import { fingerprintOf, type Fingerprint } from './fingerprint'
import { useRun } from './runStore'

export const AUTO_RUN_COMMANDS = {
  change: 'Weft.RunOnChange',
  continuous: 'Weft.RunContinuously',
}
export type AutoRunMode = keyof typeof AUTO_RUN_COMMANDS

/** Lets a row of quick edits make one run. */
const EDIT_PAUSE_MS = 300
/** Longer than the gaps between words. */
const TYPING_PAUSE_MS = 1000
/** After a run that was all cached, the next would be too, hundreds of times a second. */
const IDLE_PAUSE_MS = 1000

/**
 * Queues one document again and again, whenever its last runs are over. It rests while another
 * tab is in front, since only the workflow in the graph can be compiled.
 */
export const useAutoRun = defineStore('autoRun', () => {
  const { app, graph, runs } = useEditor()
  const workflow = useWorkflow()
  const mode = shallowRef<AutoRunMode>()
  let owner: string | undefined
  /** With the seeds as the run had them, and as it left them: a refusal puts them back. */
  let lastRun: (Fingerprint & { movedOn?: Fingerprint['controlled'] }) | undefined
  let agreedPaidCount = 0
  let isQueueing = false
  let timer: number | undefined
  let typingEndsAt = 0
  /** An input method has put text in the box that the user has not chosen yet. */
  let isComposing = false

  function set(wanted?: AutoRunMode): void {
    mode.value = wanted
    owner = wanted && workflow.key
    lastRun = undefined
    isComposing = false
    agreedPaidCount = 0
    runIn(0)
  }

  function runIn(delay: number): void {
    clearTimeout(timer)
    const wait = mode.value === 'change' ? Math.max(delay, typingEndsAt - Date.now()) : delay
    if (mode.value) timer = window.setTimeout(() => void runIfDue(), wait)
  }

  /** A text box gives its widget each key, but the edit is recorded only when the box is left. */
  function hearOfTyping(event: Event): void {
    if (mode.value !== 'change' || !(event.target instanceof HTMLTextAreaElement)) return
    typingEndsAt = Date.now() + TYPING_PAUSE_MS
    isComposing = event instanceof InputEvent && event.isComposing
    runIn(0)
  }

  const hasJobs = (): boolean => runs.activeJobs.some((job) => job.owner === owner)
  const canRun = (): boolean => owner === workflow.key && !preparations.size && !hasJobs()

  /** Asks again when a paid node is added. */
  async function mayPay(): Promise<boolean> {
    const paid = paidNodesOf(graph)
    if (paid.length > agreedPaidCount && !(await confirmPaidNodes(paid))) return false
    agreedPaidCount = paid.length
    return true
  }

  async function runIfDue(): Promise<void> {
    if (isQueueing || (isComposing && mode.value === 'change') || !canRun()) return
    const now = fingerprintOf(graph)
    const isSame =
      now.rest === lastRun?.rest && [lastRun.controlled, lastRun.movedOn].includes(now.controlled)
    if (mode.value === 'change' && isSame) return
    isQueueing = true
    try {
      if (!(await mayPay())) return set()
      if (!canRun()) return
      lastRun = now
      const isAccepted = await app.queuePrompt(0, useRun().batchCount)
      if (!isAccepted && mode.value === 'continuous' && !hasJobs()) set()
    } finally {
      isQueueing = false
    }
    // The run may be over already, or the user may have edited meanwhile.
    runIn(IDLE_PAUSE_MS)
  }

  function hearOfEnd({ status, nodes }: Job): void {
    if (mode.value === 'continuous' && status !== 'succeeded') return set()
    const didWork = [...nodes.values()].some(({ state }) => state !== 'cached')
    runIn(didWork ? 0 : IDLE_PAUSE_MS)
  }

  runs.changes.on(({ kind, job }) => {
    if (owner && kind === 'status' && job.owner === owner && !job.active) hearOfEnd(job)
  })
  batchFixed.on(() => {
    if (isQueueing && lastRun) lastRun.movedOn ??= fingerprintOf(graph).controlled
  })
  useEventListener(['input', 'compositionend'], hearOfTyping, { capture: true })
  watch(
    () => [workflow.version, workflow.documents, preparations.size],
    () => (workflow.documents.some(({ key }) => key === owner) ? runIn(EDIT_PAUSE_MS) : set()),
  )
  return { mode, set }
})
