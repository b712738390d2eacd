/** Keeps a stored sweep up to date with what the server makes of its jobs. */
import { toRaw } from 'vue'
import { PromptRejectedError } from '@/api/errors'
import { validationProblems } from '@/api/validationProblems'
import { Turns } from '@/base/turns'
import { useToasts } from '@/stores/shell/toasts'
import { t } from '@/stores/text/i18n'
import { readSweep, storeSweep, type Sweep } from './database'
import { useSweeps } from './sweepStore'

const turns = new Turns()

export async function keep(sweep: Sweep): Promise<void> {
  await storeSweep(toRaw(sweep)).catch((error) => useToasts().fail(t('sweeps.notKept'), error))
  useSweeps().revision++
}

export function noteCell(id: string, jobId: string, cell: Sweep['cells'][number]): Promise<void> {
  return turns.take(async () => {
    const stored = await readSweep(id).catch(() => undefined)
    const { shown } = useSweeps()
    const sweep = shown?.id === id ? shown : stored
    if (!sweep) return
    sweep.cells = sweep.cells.map((old) => (old.jobId === jobId ? cell : old))
    await keep(sweep)
  })
}

export function noteRefusal(id: string, jobId: string, error: Error): Promise<void> {
  const reasons = error instanceof PromptRejectedError ? validationProblems(error) : [error]
  return noteCell(id, jobId, { refusal: reasons.map(({ message }) => message).join('\n') })
}
