import { shallowReactive, toRaw } from 'vue'
import { PromptRejectedError } from '@/api/errors'
import { validationProblems } from '@/api/validationProblems'
import { createUuid } from '@/base/uuid'
import {
  cancelBatch,
  cancelJobs,
  confirmPaidRuns,
  submitBatch,
  type Batch,
} from '@/stores/queue/batches'
import { storageScope } from '@/stores/storage/database'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import { axesOf, runOrder } from '@/workflow/sweep/axes'
import { titleOf } from '@/workflow/sweep/labels'
import { findTarget, valuesFor } from '@/workflow/sweep/targets'
import { Variants, type Compiled } from '@/workflow/sweep/Variants'
import { storeSweep, type Sweep } from './database'
import { useSweeps, type Entry } from './sweepStore'

/** By id, the sweeps whose jobs are still being sent. Their cells change as that goes on. */
export const beingSent = shallowReactive(new Map<string, { sweep: Sweep; batch: Batch }>())

const reasonsIn = (error: PromptRejectedError): string =>
  validationProblems(error)
    .map(({ message }) => message)
    .join('\n')

/** All before any is sent, so that a combination that cannot be costs nothing. */
async function makePrompts(variants: Variants, cells: number[]): Promise<Compiled[]> {
  const prompts: Compiled[] = []
  try {
    for (const cell of cells) {
      prompts.push(await variants.at(cell))
      await letPageBreathe()
    }
    return prompts
  } finally {
    variants.dispose()
  }
}

/** Unlike a timer, a message is not held back in a hidden tab. */
function letPageBreathe(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel()
  port2.postMessage(undefined)
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close())
}

function keep(sweep: Sweep): Promise<void> {
  return storeSweep(toRaw(sweep)).catch((error) => useToasts().fail(t('sweeps.notKept'), error))
}

/** Resolves once the server has every job, or the user has declined to pay for them. */
export async function runSweep(entries: readonly Entry[]): Promise<void> {
  const { graph, app } = useEditor()
  const document = useWorkflow().active
  const choices = entries.map(({ key, list }) => {
    const target = findTarget(graph, key)
    return { target, values: valuesFor(target, list) }
  })
  const [axes, order] = [axesOf(choices), runOrder(choices)]
  const base = await app.graphToPrompt()
  if (!(await confirmPaidRuns(base.output, order.length))) return
  const prompts = await makePrompts(new Variants(base, axes), order)

  const sweep = shallowReactive<Sweep>({
    format: 1,
    id: createUuid(),
    scope: storageScope(),
    time: Date.now(),
    workflowName: document.name,
    axes,
    cells: order.map(() => ({})),
  })
  function note(index: number, cell: Sweep['cells'][number]): void {
    sweep.cells = sweep.cells.map((old, place) => (place === order[index] ? cell : old))
    void keep(sweep)
  }
  const sweeps = useSweeps()
  await keep(sweep)
  const batch = submitBatch({
    name: t('sweeps.batchName', { names: titleOf(axes) }),
    size: order.length,
    document,
    promptAt: (index) => prompts[index],
    onAccepted: ({ id }, index) => note(index, { jobId: id }),
    onRefused(error, index) {
      if (!(error instanceof PromptRejectedError)) throw error
      note(index, { refusal: reasonsIn(error) })
    },
  })
  beingSent.set(sweep.id, { sweep, batch })
  sweeps.shown = sweep
  sweeps.revision++
  await batch.submitted.finally(async () => {
    await keep(sweep)
    beingSent.delete(sweep.id)
    sweeps.revision++
  })
}

/** Works after a reload too, when there is no batch any more. */
export async function stopSweep(sweep: Sweep): Promise<void> {
  const sending = beingSent.get(sweep.id)
  if (sending) return cancelBatch(sending.batch)
  const ids = new Set(sweep.cells.map(({ jobId }) => jobId))
  await cancelJobs(useEditor().runs.activeJobs.filter(({ id }) => ids.has(id)))
}
