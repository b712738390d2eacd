import type { NodeOutput } from '@/api/protocol'
import type { ExecutionId } from '@/workflow'

/**
 * The newest result of each node of the workflow that is in front. It is `app.nodeOutputs`, which
 * extensions edit and replace, so it is not reactive.
 */
export const nodeOutputs: { byId: Record<ExecutionId, NodeOutput> } = { byId: {} }
