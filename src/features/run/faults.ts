import { promiseTimeout } from '@vueuse/core'
import { watch } from 'vue'
import type { Job, JobError } from '@/api/RunTracker'
import { withoutSecrets } from '@/api/secrets'
import type { LGraph } from '@/graph'
import { stringifyJson } from '@/base/exactJson'
import { useEditor, type Editor } from '@/stores/editor'
import { documentOf, workflowNameOf } from '@/stores/queue/batches'
import { useOutcomes } from '@/stores/queue/outcomes'
import { useRunFaults, type FaultReport, type RunFault } from '@/stores/queue/faults'
import { t } from '@/stores/text/i18n'
import { revealNode } from '@/stores/editing/placing'
import { useProblems } from '@/stores/editing/problems'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import { nodesOnPath } from '@/workflow'
import { followJobFaults } from './jobFaults'

const TOPIC = 'run-faults'
/** For the window that has the job's workflow, and so can show the node. */
const HEAD_START_MS = 1000
const SUMMARIES = {
  rejected: () => t('run.rejected'),
  skipped: () => t('run.skipped'),
  blocked: () => t('run.blocked'),
  failed: () => t('run.failed'),
}

function announce(graph: LGraph, { outcome, faults }: FaultReport): void {
  const problems = useProblems()
  const nodeOf = ({ executionId = '' }: RunFault) => nodesOnPath(graph, executionId).at(-1)
  const located = faults.find(nodeOf)?.executionId
  const lines = faults.map((fault) => {
    const node = nodeOf(fault)?.getTitle()
    return node ? t('run.faultAt', { node, message: fault.message }) : fault.message
  })
  const news = { topic: TOPIC, summary: SUMMARIES[outcome]() }
  const severity = outcome === 'skipped' || outcome === 'blocked' ? 'warn' : 'error'
  if (problems.isInSight) return useToasts().add({ ...news, severity, life: 4000 })

  function show(): void {
    problems.show()
    if (located === undefined) return
    revealNode(located)
    // The panel takes room from the canvas, which learns its new size in the next frame.
    requestAnimationFrame(() => requestAnimationFrame(() => revealNode(located)))
  }
  const label = located === undefined ? t('problems.show') : t('run.showNode')
  useToasts().add({ ...news, severity, lines, action: { label, run: show } })
}

/** Changes when the user does something about the fault. */
function stateOf(graph: LGraph, { executionId = '', inputName }: RunFault): string {
  const path = nodesOnPath(graph, executionId)
  return stringifyJson(
    path.map((node) => [
      node.type,
      node.mode,
      node.inputs.filter(({ name }) => name === inputName).map(({ link }) => link),
      node.widgets?.filter(({ name }) => name === inputName).map(({ value }) => value),
    ]),
  )
}

/** A node's error may quote the request that it made, key and all. */
function faultOf({ executionId, exceptionType, message, traceback }: JobError): RunFault {
  const secrets = [useEditor().api.apiKey]
  const text = [exceptionType, message.trim()].filter(Boolean).join(': ')
  return {
    executionId,
    message: withoutSecrets(text, secrets),
    traceback: withoutSecrets(traceback, secrets),
  }
}

function reportFailure(job: Job, error: JobError): void {
  const workflow = useWorkflow()
  const fault = faultOf(error)
  const document = documentOf(job)
  if (document) useRunFaults().keep(document, { outcome: 'failed', faults: [fault] })
  if (document === workflow.active) return
  const summary = job.name
    ? t('run.namedFailed', { name: workflowNameOf(job) })
    : t('run.otherFailed')
  useToasts().add({
    topic: summary,
    severity: 'error',
    summary,
    detail: fault.message,
    action: document && {
      label: t('problems.goTo', { node: document.name }),
      run: () => workflow.documents.includes(document) && workflow.activate(document),
    },
  })
}

/** A job that an earlier page or another window queued is reported by the first window to ask. */
async function hearOfFailure(job: Job, error: JobError): Promise<void> {
  const outcomes = useOutcomes()
  if (!job.external) {
    reportFailure(job, error)
    return void outcomes.claimFailure(job)
  }
  if (!job.isKept && !documentOf(job)) return
  if (!documentOf(job)) await promiseTimeout(HEAD_START_MS)
  if (await outcomes.claimFailure(job)) reportFailure(job, error)
}

function hearOfEnd(job: Job): void {
  if (job.status === 'failed' && job.error) void hearOfFailure(job, job.error)
  if (job.external) return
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
}

/** Tells of each fault once, as it comes, and drops it once its input has been changed. */
export function followFaults(editor: Editor): void {
  const { graph, runs } = editor
  const [workflow, store, toasts] = [useWorkflow(), useRunFaults(), useToasts()]
  const statesWhenFound = new WeakMap<RunFault, string>()

  function takeUp(report: FaultReport | undefined): void {
    toasts.dismiss(TOPIC)
    const fresh = report?.faults.filter((fault) => !statesWhenFound.has(fault)) ?? []
    for (const fault of fresh) statesWhenFound.set(fault, stateOf(graph, fault))
    if (report && fresh.length) announce(graph, report)
  }

  function dropMended(): void {
    const { report } = store
    if (!report) return
    const faults = report.faults.filter(
      (fault) => (statesWhenFound.get(fault) ?? stateOf(graph, fault)) === stateOf(graph, fault),
    )
    if (faults.length < report.faults.length)
      store.report = faults.length ? { ...report, faults } : undefined
  }

  runs.changes.on(({ kind, job }) => kind === 'status' && hearOfEnd(job))
  followJobFaults(editor)
  watch(() => store.report, takeUp)
  watch(() => workflow.version, dropMended)
}
