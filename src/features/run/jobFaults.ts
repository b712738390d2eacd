/** Tells of the faults of jobs that the server calls a success. The Queue panel keeps the list. */
import type { Job, JobFault } from '@/api/RunTracker'
import type { Editor } from '@/stores/editor'
import { documentOf, workflowNameOf } from '@/stores/queue/batches'
import { useRunFaults } from '@/stores/queue/faults'
import { faultText } from '@/stores/queue/faultText'
import { useOutcomes } from '@/stores/queue/outcomes'
import { isOurs } from '@/stores/queue/ownership'
import { useToasts } from '@/stores/shell/toasts'
import { t } from '@/stores/text/i18n'

const NOTE_LIFE_MS = 8000

/** Each job of a batch has the same to say, and the user hears it once. */
function showAtNodes(job: Job, faults: JobFault[]): void {
  const outcome = faults.some(({ kind }) => kind === 'blocked') ? 'blocked' : 'skipped'
  const document = documentOf(job)
  if (!document) {
    const summary = t(outcome === 'blocked' ? 'run.blocked' : 'run.skipped')
    const [detail, lines] = [workflowNameOf(job), faults.map(faultText)]
    return useToasts().add({ severity: 'warn', topic: summary, summary, detail, lines })
  }
  const store = useRunFaults()
  const report = store.reportOf(document)
  if (report?.outcome === 'failed' || report?.outcome === 'rejected') return
  const shown = report?.faults ?? []
  const fresh = faults.filter(
    ({ executionId, message }) =>
      !shown.some((old) => old.executionId === executionId && old.message === message),
  )
  if (fresh.length) store.keep(document, { outcome, faults: [...shown, ...fresh] })
}

export function followJobFaults({ runs }: Editor): void {
  const toasts = useToasts()
  /** A workflow that saves under a fixed name does so at every run. */
  const toldOfOverwriting = new Set<string | undefined>()

  function tell(job: Job, faults: JobFault[]): void {
    if (!isOurs(job) && !documentOf(job)) return
    const atNodes = faults.filter(({ kind }) => kind === 'skipped' || kind === 'blocked')
    if (atNodes.length) showAtNodes(job, atNodes)
    for (const { kind, message: detail } of faults) {
      if (kind === 'collided') {
        toasts.add({ severity: 'error', topic: kind, summary: t('run.collided'), detail })
      } else if (kind === 'overwritten' && !toldOfOverwriting.has(job.owner)) {
        toldOfOverwriting.add(job.owner)
        toasts.add({ topic: kind, summary: t('run.overwritten'), detail, life: NOTE_LIFE_MS })
      }
    }
  }

  runs.changes.on(({ kind, job }) => {
    if ((kind !== 'status' && kind !== 'fault') || job.faults.length === 0) return
    void useOutcomes()
      .record(job)
      .then((fresh) => tell(job, fresh))
  })
}
