import { stringifyJson } from '@/base/exactJson'
import { inputValuesAt } from '@/workflow/sweep/axes'
import type { SweepList, SweepPlan } from '@/workflow/sweep/planSweep'
import type { InputValue } from '@/workflow/sweep/withValues'
import type { Opened } from '../Opened'
import { about, fault, listOf, say } from '../say'
import { RunError, type RunOptions } from './types'

export interface PreparedSweep extends SweepPlan {
  /** For each job, with the server's names for files. */
  values: InputValue[][]
}

function asText(value: unknown): string {
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) {
    throw fault('inexactSweep', { value: String(value) })
  }
  return typeof value === 'object' ? stringifyJson(value) : String(value)
}

/** What the options ask to sweep, if anything, checked against the workflow. */
export async function readSweep(
  opened: Opened,
  options: RunOptions,
): Promise<SweepPlan | undefined> {
  const { sweep = {}, allowPaid } = options
  const lists: SweepList[] = []
  for (const [name, list] of Symbol.iterator in sweep ? sweep : Object.entries(sweep)) {
    lists.push([
      name,
      await about(name, () => (Array.isArray(list) ? list.map(asText) : asText(list))),
    ])
  }
  if (!lists.length) return undefined
  const plan = await opened.planSweep(lists)
  if (plan.paidNodes.length && !allowPaid) {
    const params = { count: plan.order.length, nodes: listOf(plan.paidNodes) }
    throw new RunError(say('paidSweep', params), 'rejected')
  }
  return plan
}

/** @param upload Gives the server's name for an input file. */
export async function prepareSweep(
  plan: SweepPlan,
  upload: (name: string) => Promise<string>,
): Promise<PreparedSweep> {
  const sent = structuredClone(plan.axes)
  for (const [index, { values }] of sent.entries()) {
    for (const [place, value] of values.entries())
      if (plan.areFiles[index][place]) values[place] = await upload(value)
  }
  return { ...plan, values: plan.order.map((cell) => inputValuesAt(sent, cell)) }
}
