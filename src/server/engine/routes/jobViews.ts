// A job in each of the shapes that ComfyUI's routes give it.
import { isRecord } from '@/base/exactJson'
import type { Job } from '../run/Job'

const isOver = ({ status }: Job): boolean => status !== 'pending' && status !== 'in_progress'

export const queueItem = (job: Job): unknown[] => [
  job.number,
  job.id,
  job.prompt,
  job.extraData,
  job.plan.outputs,
]

const statusOf = ({ status, milestones }: Job): object => ({
  status_str: status === 'completed' ? 'success' : 'error',
  completed: status === 'completed',
  messages: milestones,
})

export function historyEntry(job: Job): object {
  const meta = [...job.displays.keys()].map((id) => [
    id,
    { node_id: id, display_node: id, parent_node: null, real_node_id: id },
  ])
  return {
    prompt: queueItem(job),
    outputs: Object.fromEntries(job.displays),
    status: statusOf(job),
    meta: Object.fromEntries(meta),
  }
}

export function workflowIdOf({ extraData: { extra_pnginfo } }: Job): unknown {
  return isRecord(extra_pnginfo) && isRecord(extra_pnginfo.workflow)
    ? extra_pnginfo.workflow.id
    : undefined
}

export function jobSummary(job: Job): object {
  const summary = {
    id: job.id,
    status: job.status,
    priority: job.number,
    create_time: job.createdAt,
    workflow_id: workflowIdOf(job),
    outputs_count: 0,
  }
  if (!isOver(job)) return summary

  const results = [...job.displays].flatMap(([nodeId, display]) =>
    Object.entries(display).flatMap(([mediaType, items]) =>
      items.map((item) => {
        const fields: Record<string, unknown> = isRecord(item) ? item : { content: item }
        return { type: fields.type, ...fields, nodeId, mediaType }
      }),
    ),
  )
  const files = results.filter(({ type }) => type !== undefined)
  const ending = job.milestones.at(-1)?.[1]
  return {
    ...summary,
    execution_start_time: job.milestones.at(0)?.[1].timestamp,
    execution_end_time: ending?.timestamp,
    execution_error: job.status === 'failed' ? ending : undefined,
    outputs_count: results.length,
    preview_output: files.find(({ type }) => type === 'output') ?? files[0] ?? results[0],
  }
}

export const jobDetails = (job: Job): object => ({
  ...jobSummary(job),
  ...(isOver(job) && {
    outputs: Object.fromEntries(job.displays),
    execution_status: statusOf(job),
    workflow: { prompt: job.prompt, extra_data: job.extraData },
  }),
})
