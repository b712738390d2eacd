/** How features run: through `app.queuePrompt`, so that packs' wrappers of it are in force. */
import type { Batch } from '@/api/outbox/Batch'
import { say } from '@/api/say'
import { deferred, type Deferred } from '@/base/deferred'
import { Emitter } from '@/base/Emitter'
import type { ExecutionId } from '@/workflow'
import type { InputValue } from '@/workflow/sweep/withValues'
import type { WorkflowDocument } from '../documents/documents'
import { holdInput } from '../editing/heldInput'
import { endTyping } from '../editing/typing'
import { useEditor } from '../editor'
import { beginPreparation, preparations, type Preparation } from './preparations'

export interface SweepOrder {
  /** Shown in the queue beside the workflow's name. */
  title: string
  cells: InputValue[][]
  /** Nothing is sent until this is over. */
  onFixed?(batch: Batch): Promise<void>
}

/** What `app.queuePrompt` has no arguments for, and its wrappers would drop if it had. */
export interface Press {
  sweep?: SweepOrder
  /** Gets the batch, or its error, in place of the outbox and the user. */
  handOver?: Deferred<Batch>
  preparation: Preparation
  releaseInput(): void
}

/** A batch has been fixed, from the workflow that is given as text. */
export const batchFixed = new Emitter<[WorkflowDocument, version: object, workflow: string]>()

const LATE_PRESS_MS = 3000

/** Those that are on their way through the wrappers. */
const presses: Press[] = []

/** For `app.queuePrompt` itself. There is none when a pack calls that. */
export const takePress = (): Press | undefined => presses.pop()

async function press(
  call: () => Promise<boolean>,
  size: number,
  extras?: Pick<Press, 'sweep' | 'handOver'>,
): Promise<boolean> {
  if (!endTyping()) return false
  const made: Press = { ...extras, preparation: beginPreparation(size), releaseInput: holdInput() }
  made.preparation.controller.signal.addEventListener('abort', made.releaseInput)
  presses.push(made)
  try {
    const result: unknown = await call()
    // A wrapper that gives no answer may yet pass the press on, which as a plain run would be wrong.
    if (extras && typeof result !== 'boolean' && presses.includes(made)) {
      await new Promise((resolve) => setTimeout(resolve, LATE_PRESS_MS))
      if (presses.includes(made)) throw new Error(say('notSubmitted'))
      return true
    }
    return result as boolean
  } finally {
    if (presses.includes(made)) {
      presses.splice(presses.indexOf(made), 1)
      preparations.delete(made.preparation)
      made.releaseInput()
    }
  }
}

/** For the user's own press, which takes in what they are typing. Resolves as `app.queuePrompt`. */
export function pressRun(number: number, count: number, targets?: ExecutionId[]): Promise<boolean> {
  const rest = targets ? ([targets] as const) : ([] as const)
  return press(() => useEditor().app.queuePrompt(number, count, ...rest), count)
}

export function pressSweep(sweep: SweepOrder): Promise<boolean> {
  // As one run, so that a wrapper that splits a batch does not add plain runs to the sweep.
  return press(() => useEditor().app.queuePrompt(0, 1), sweep.cells.length, { sweep })
}

/** For a program that sends the jobs itself. */
export async function pressForBatch(sweep?: SweepOrder): Promise<Batch> {
  const handOver = deferred<Batch>()
  const size = sweep?.cells.length ?? 1
  await press(() => useEditor().app.queuePrompt(0, 1), size, { sweep, handOver })
  // Only if a wrapper has not passed the press on.
  handOver.reject(new Error(say('notSubmitted')))
  return handOver.promise
}
