/** What a job is expected to run, as far as its prompt tells. */
import type { ExecutionId } from '@/workflow/prompt'
import { nodesToRun } from './prompts'
import { asRecord, asText } from './untrusted'

export interface PlannedNode {
  title?: string
  /** Its share of the job's progress. */
  weight: number
}

/** Sampling is most of a run's time. */
const SAMPLER_WEIGHT = 30

/** By its inputs, so that the samplers of packs count too. A scheduler has steps, but no seed. */
const isSampler = (inputs: object): boolean =>
  'latent_image' in inputs || ('steps' in inputs && 'seed' in inputs)

export function planOf(
  prompt: Record<string, unknown>,
  targets?: ExecutionId[],
): Map<ExecutionId, PlannedNode> {
  return new Map(
    Array.from(nodesToRun(prompt, targets), (id) => {
      const { _meta, class_type, inputs } = asRecord(prompt[id])
      const title = asText(asRecord(_meta).title) ?? asText(class_type)
      return [id, { title, weight: isSampler(asRecord(inputs)) ? SAMPLER_WEIGHT : 1 }]
    }),
  )
}
