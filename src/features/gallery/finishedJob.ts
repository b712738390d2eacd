/** What the gallery needs to know of a job, from either of the places that tell of it. */
import { labelIn } from '@/api/labels'
import { promptBehind } from '@/api/prompts'
import type { HistoryItem, NodeOutput, PromptRequest } from '@/api/protocol'
import { runEventsOf } from '@/api/runEvents'
import type { Job } from '@/api/RunTracker'
import { asList, asNumber, asRecord } from '@/api/untrusted'
import type { Source, TakenJob } from '@/stores/results/gallery/records'
import type { ExecutionId, Prompt } from '@/workflow'

export interface FinishedJob extends Omit<TakenJob, 'resultIds'> {
  workflowName?: string
  source: Source
  outputs: [ExecutionId, NodeOutput][]
}

const LONGEST_ERROR = 500

function sourceOf(prompt: unknown, extraData: unknown): Source {
  const { workflow } = asRecord(asRecord(extraData).extra_pnginfo)
  return { prompt: asRecord(prompt) as Prompt, workflow }
}

function outcomeOf({
  status,
  error,
}: Pick<Job, 'status' | 'error'>): Pick<TakenJob, 'status' | 'error'> {
  return {
    status: status === 'succeeded' || status === 'failed' ? status : 'interrupted',
    error: error?.message.slice(0, LONGEST_ERROR),
  }
}

/**
 * @param latest The time that the job gets if the server names a later one.
 * @param guess The time that it gets if the server names none.
 */
export function finishedFromHistory(
  item: HistoryItem,
  latest: number,
  guess = latest,
): FinishedJob {
  const [, , , extraData] = item.prompt
  const events = runEventsOf(item)
  const [, lastNote] = asList(asList(item.status?.messages).at(-1))
  return {
    id: item.id,
    time: Math.min(asNumber(asRecord(lastNote).timestamp) ?? guess, latest),
    ...outcomeOf(events.find((event) => event.type === 'ended')!),
    workflowName: labelIn(extraData).name,
    source: sourceOf(promptBehind(item), extraData),
    outputs: events
      .filter((event) => event.type === 'output')
      .map(({ node, shownAs, output }) => [shownAs ?? node, output]),
  }
}

export function finishedFromEvents(job: Job, time: number, request?: PromptRequest): FinishedJob {
  return {
    id: job.id,
    time,
    ...outcomeOf(job),
    source: sourceOf(request?.prompt, request?.extra_data),
    outputs: [...job.nodes].flatMap(([id, { output }]) => (output ? [[id, output]] : [])),
  }
}
