import { PromptRejectedError } from '@/api/errors'
import { validationProblems } from '@/api/validationProblems'
import { useWorkflow } from '@/stores/documents/workflow'
import { useRunFaults } from '@/stores/queue/faults'
import { useOutbox } from '@/stores/queue/outbox'
import { useToasts } from '@/stores/shell/toasts'
import { t } from '@/stores/text/i18n'

/** Tells of each job that the server would not take. A sweep shows its own, in their cells. */
export function reportRefusals(): void {
  const [workflow, toasts] = [useWorkflow(), useToasts()]
  useOutbox().outbox.refusals.on(({ label, onRefusal }, error) => {
    const document = workflow.documents.find(({ key }) => key === label.owner)
    const name = document?.name ?? label.name ?? t('run.unnamed')
    if (!onRefusal) return toasts.fail(t('queue.refused', { name }), error, 'queue-refused')
    if (onRefusal === 'dropJob') return

    const faults = error instanceof PromptRejectedError ? validationProblems(error) : undefined
    if (document && faults) useRunFaults().keep(document, { outcome: 'rejected', faults })
    if (document === workflow.active && faults) return
    toasts.add({
      severity: 'error',
      summary: document === workflow.active ? t('app.cannotQueue') : t('outbox.refused', { name }),
      detail: error.message,
      lines: faults?.map(({ message }) => message),
      topic: 'queue',
    })
  })
}
