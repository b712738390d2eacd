/** What travels between a ComfyUI server and its clients, under the server's own names. */
import type { ExecutionId, Prompt } from '@/workflow/prompt'

/** A file in one of the server's folders: `input`, `output` or `temp`. */
export interface FileRef {
  filename: string
  subfolder?: string
  type?: string
}

/** What a node shows once it has run. Packs use keys of their own; `outputFiles` reads them all. */
export type NodeOutput = Record<string, unknown>

export interface ValidationError {
  type?: string
  message: string
  details?: string
  extra_info?: Record<string, unknown>
}

export type NodeErrors = Record<
  ExecutionId,
  { errors: ValidationError[]; class_type?: string; dependent_outputs?: ExecutionId[] }
>

export interface PromptRequest {
  client_id: string
  prompt: Prompt
  /** The server picks one where none is given. */
  prompt_id?: string
  /** `weft` holds a `JobLabel`, and as `outputs` the output nodes that were asked for. */
  extra_data: { extra_pnginfo?: { workflow: unknown }; preview_method?: string; weft?: unknown }
  partial_execution_targets?: ExecutionId[]
  front?: true
  number?: number
}

export interface PromptReply {
  prompt_id: string
  number?: number
  /** The faults of output branches that are skipped while the rest runs. */
  node_errors?: NodeErrors
}

export type QueuedPrompt = [
  number: number,
  id: string,
  prompt: Prompt,
  extraData: Record<string, unknown>,
  outputNodes: ExecutionId[],
  ...rest: unknown[],
]

export interface QueueItem {
  id: string
  prompt: QueuedPrompt
}

export interface HistoryItem extends QueueItem {
  outputs: Record<ExecutionId, NodeOutput>
  /** A message is an event as `[type, data]`, or on the distributed server the text of an error. */
  status?: { status_str?: string; completed?: boolean; messages?: unknown[] } | null
  meta?: Record<ExecutionId, { display_node?: ExecutionId }>
}

export interface UploadedFile {
  name: string
  subfolder: string
  type: string
}

export interface UserFileInfo {
  path: string
  size: number
  modified: number
  created?: number
}

export interface SystemStats {
  /** `argv` in here can hold passwords. Those that can be told are masked; still, never show it. */
  system: { comfyui_version?: string; [key: string]: unknown }
  devices: { name: string; type: string; vram_total: number; vram_free: number }[]
}

/** A socket message. Binary ones have the type and data of the event that they become. */
export interface ServerMessage {
  type: string
  data: unknown
}

export interface PreviewWithMetadata {
  blob: Blob
  nodeId?: ExecutionId
  displayNodeId?: ExecutionId
  parentNodeId?: ExecutionId
  realNodeId?: ExecutionId
  /** Packs know the job's id by both of these names. */
  promptId?: string
  jobId?: string
}

interface OfJob {
  prompt_id: string
  timestamp?: number
}

interface StoppedAtNode extends OfJob {
  node_id: ExecutionId
  node_type: string
  executed: ExecutionId[]
}

/** The `detail` of each event of `ComfyApi`. */
export interface ApiEvents {
  /** Null when the connection is lost. */
  status: { exec_info: { queue_remaining: number } } | null
  /** Null when a job is over. */
  executing: ExecutionId | null
  progress: OfJob & { node: ExecutionId; value: number; max: number }
  progress_state: OfJob & {
    nodes: Record<
      ExecutionId,
      { state: string; value: number; max: number; display_node_id?: ExecutionId }
    >
  }
  progress_text: { nodeId: ExecutionId; text: string }
  executed: OfJob & { node: ExecutionId; display_node: ExecutionId; output: NodeOutput | null }
  execution_start: OfJob
  execution_cached: OfJob & { nodes: ExecutionId[] }
  execution_success: OfJob
  execution_interrupted: StoppedAtNode
  execution_error: StoppedAtNode & {
    exception_message: string
    exception_type: string
    traceback: string[]
  }
  b_preview: Blob
  b_preview_with_metadata: PreviewWithMetadata
  feature_flags: Record<string, unknown>
  reconnecting: null
  reconnected: null
}
