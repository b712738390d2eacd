/** Socket messages and history entries, checked and put in the one form that jobs understand. */
import { isRecord } from '@/base/exactJson'
import type { ExecutionId } from '@/workflow/prompt'
import type { JobError } from './Job'
import type { HistoryItem, NodeOutput, ServerMessage } from './protocol'
import { say } from './say'
import { asId, asIds, asList, asNumber, asRecord, asText } from './untrusted'

/** `shownAs` differs from `node` for a node that the server made by expanding another. */
export interface AtNode {
  node: ExecutionId
  shownAs?: ExecutionId
}

export interface NodeProgress extends AtNode {
  state: 'running' | 'finished' | 'failed'
  value: number
  max: number
}

export interface Ending {
  type: 'ended'
  status: 'succeeded' | 'failed' | 'interrupted' | 'cancelled' | 'unknown'
  error?: JobError
  duration?: number
  /** By the server's clock. */
  time?: number
}

export type RunEvent =
  | { type: 'started'; time?: number }
  | { type: 'cached'; nodes: ExecutionId[] }
  | ({ type: 'executing' } & AtNode)
  | { type: 'step'; node?: ExecutionId; value: number; max: number }
  | { type: 'states'; nodes: NodeProgress[] }
  | { type: 'preview'; node?: ExecutionId; shownAs?: ExecutionId; blob: Blob }
  | ({ type: 'text'; text: string } & AtNode)
  | ({ type: 'output'; output: NodeOutput } & AtNode)
  /** Sent as an error, but the job goes on. */
  | { type: 'blocked'; node?: ExecutionId; message: string }
  | Ending
  /** The job has left the queue. Its last events may still be on their way. */
  | { type: 'dequeued' }

const NODE_STATES = new Map<unknown, NodeProgress['state']>([
  ['running', 'running'],
  ['finished', 'finished'],
  ['error', 'failed'],
])

export function jobIdOf({ data }: ServerMessage): string | undefined {
  const fields = asRecord(data)
  return asId(fields.prompt_id ?? fields.promptId)
}

/** The number of waiting and running jobs, from a `status` or the answer to `GET /prompt`. */
export function queueCountIn(status: unknown): number | undefined {
  return asNumber(asRecord(asRecord(status).exec_info).queue_remaining)
}

export function runEventOf({ type, data }: ServerMessage): RunEvent | undefined {
  const fields = asRecord(data)
  const node = asId(fields.node ?? fields.nodeId)
  const shownAs = asId(fields.display_node ?? fields.displayNodeId)
  const time = asNumber(fields.timestamp)
  switch (type) {
    case 'execution_start':
      return { type: 'started', time }
    case 'execution_cached':
      return { type: 'cached', nodes: asIds(fields.nodes) }
    case 'executing':
      return node ? { type: 'executing', node, shownAs } : { type: 'dequeued' }
    case 'progress':
      return { type: 'step', node, ...stepsIn(fields) }
    case 'progress_state':
      return { type: 'states', nodes: Object.entries(asRecord(fields.nodes)).flatMap(nodeProgress) }
    case 'b_preview':
    case 'b_preview_with_metadata': {
      const blob = data instanceof Blob ? data : fields.blob
      return blob instanceof Blob ? { type: 'preview', node, shownAs, blob } : undefined
    }
    case 'progress_text':
      return node ? { type: 'text', node, text: asText(fields.text) ?? '' } : undefined
    case 'executed': {
      const { output } = fields
      return node && isRecord(output) ? { type: 'output', node, shownAs, output } : undefined
    }
    case 'execution_success':
      return { type: 'ended', status: 'succeeded', time }
    case 'execution_interrupted':
      return { type: 'ended', status: 'interrupted', time }
    case 'execution_error': {
      const error = errorIn(fields)
      return error.exceptionType === 'ExecutionBlocked'
        ? { type: 'blocked', node: error.executionId, message: error.message }
        : { type: 'ended', status: 'failed', error, time }
    }
  }
}

/** What a client that missed the whole job needs to hear. */
export function runEventsOf({ outputs, meta, status }: HistoryItem): RunEvent[] {
  const notes = asList(status?.messages)
  const logged = notes.map(asList).map(([type, data]) => ({ type: String(type), data }))
  const events = logged.flatMap((message) => runEventOf(message) ?? [])
  const times = logged.flatMap(({ data }) => asNumber(asRecord(data).timestamp) ?? [])
  const ending = events.find((event) => event.type === 'ended') ?? bareEnding(status, notes)
  const results = Object.entries(outputs).flatMap(([node, output]): RunEvent[] =>
    isRecord(output)
      ? [{ type: 'output', node, shownAs: asId(meta?.[node]?.display_node), output }]
      : [],
  )
  const duration = times.length > 1 ? times[times.length - 1] - times[0] : undefined
  const aboutNodes = events.filter(({ type }) => type === 'cached' || type === 'blocked')
  return [...aboutNodes, ...results, { ...ending, duration }]
}

/** The distributed server logs no events: only the text of an error. */
function bareEnding(status: HistoryItem['status'], notes: unknown[]): Ending {
  if (status?.status_str !== 'error') return { type: 'ended', status: 'succeeded' }
  const text = notes.filter((note) => typeof note === 'string').join('\n')
  return { type: 'ended', status: 'failed', error: errorIn({ exception_message: text }) }
}

function stepsIn(fields: Record<string, unknown>): { value: number; max: number } {
  return { value: asNumber(fields.value) ?? 0, max: asNumber(fields.max) ?? 1 }
}

function nodeProgress([node, entry]: [ExecutionId, unknown]): NodeProgress[] {
  const fields = asRecord(entry)
  const state = NODE_STATES.get(fields.state)
  return state ? [{ node, shownAs: asId(fields.display_node_id), state, ...stepsIn(fields) }] : []
}

function errorIn(fields: Record<string, unknown>): JobError {
  return {
    message: asText(fields.exception_message)?.trim() || say('runFailed'),
    executionId: asId(fields.node_id),
    nodeType: asText(fields.node_type),
    exceptionType: asText(fields.exception_type),
    traceback: asText(fields.traceback) ?? asIds(fields.traceback).join(''),
  }
}
