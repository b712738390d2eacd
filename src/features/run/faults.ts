import { watch } from 'vue'
import type { Job } from '@/api/RunTracker'
import type { LGraph } from '@/graph'
import { stringifyJson } from '@/graph/exactJson'
import type { Editor } from '@/stores/editor'
import { useRunFaults, type FaultReport, type RunFault } from '@/stores/faults'
import { t } from '@/stores/i18n'
import { revealNode } from '@/stores/placing'
import { useToasts } from '@/stores/toasts'
import { useWorkflow } from '@/stores/workflow'
import { nodesOnPath } from '@/workflow'

const SUMMARIES = {
  rejected: () => t('run.rejected'),
  skipped: () => t('run.skipped'),
  failed: () => t('run.failed'),
}

function announce(graph: LGraph, { outcome, faults }: FaultReport): void {
  const nodeOf = ({ executionId = '' }: RunFault) => nodesOnPath(graph, executionId).at(-1)
  const located = faults.find(nodeOf)?.executionId
  useToasts().add({
    topic: 'run-faults',
    severity: outcome === 'skipped' ? 'warn' : 'error',
    summary: SUMMARIES[outcome](),
    lines: faults.map((fault) => {
      const node = nodeOf(fault)?.getTitle()
      return node ? t('run.faultAt', { node, message: fault.message }) : fault.message
    }),
    action:
      located === undefined
        ? undefined
        : { label: t('run.showNode'), run: () => revealNode(located) },
  })
}

/** Changes when the user does something about the fault. */
function stateOf(graph: LGraph, { executionId = '', inputName }: RunFault): string {
  const path = nodesOnPath(graph, executionId)
  return stringifyJson(
    path.map((node) => [
      node.mode,
      node.inputs.filter(({ name }) => name === inputName).map(({ link }) => link),
      node.widgets?.filter(({ name }) => name === inputName).map(({ value }) => value),
    ]),
  )
}

function hearOfEnd(job: Job, isOpen: boolean): void {
  const toasts = useToasts()
  if (job.status === 'interrupted')
    toasts.add({ summary: t('run.stopped'), life: 3000, topic: 'run-ended' })
  if (job.status === 'unknown') {
    toasts.add({
      severity: 'warn',
      summary: t('run.lost'),
      detail: t('run.lostHint'),
      topic: 'run-ended',
    })
  }
  if (job.status !== 'failed' || !job.error) return
  const { executionId, exceptionType, traceback } = job.error
  const message = [exceptionType, job.error.message.trim()].filter(Boolean).join(': ')
  if (isOpen)
    useRunFaults().report = { outcome: 'failed', faults: [{ executionId, message, traceback }] }
  else toasts.fail(t('run.otherFailed'), message)
}

/** Tells of faults as they come, and drops each once its input has been changed. */
export function followFaults({ graph, runs }: Editor): void {
  const [workflow, store] = [useWorkflow(), useRunFaults()]
  const statesWhenFound = new WeakMap<RunFault, string>()

  runs.changes.on(({ kind, job }) => {
    if (kind === 'status' && !job.external) hearOfEnd(job, job.owner === workflow.key)
  })
  watch(
    () => workflow.key,
    () => (store.report = undefined),
  )
  watch(
    () => store.report,
    (report) => {
      if (!report) return useToasts().dismiss('run-faults')
      for (const fault of report.faults) statesWhenFound.set(fault, stateOf(graph, fault))
      announce(graph, report)
    },
  )
  watch(
    () => workflow.version,
    () => {
      const { report } = store
      if (!report) return
      const faults = report.faults.filter(
        (fault) => (statesWhenFound.get(fault) ?? stateOf(graph, fault)) === stateOf(graph, fault),
      )
      if (faults.length < report.faults.length)
        store.report = faults.length ? { ...report, faults } : undefined
    },
  )
}
