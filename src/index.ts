/** The package. Whatever is exported here must keep working in later releases. */
import '@/library/hosts'

export { withOneBrowser } from '@/library/browser/sharing'
export { check, type CheckOptions, type CheckResult } from '@/library/check'
export {
  convert,
  type ConvertOptions,
  type PromptResult,
  type WorkflowResult,
} from '@/library/convert'
export { findDefinitions } from '@/library/definitions'
export { diff } from '@/library/diff'
export { run } from '@/library/run'
export {
  RunError,
  type RunFailure,
  type RunOptions,
  type RunProgress,
  type RunResult,
  type SweepCell,
  type SweepLists,
} from '@/library/run/types'
export type {
  Assignments,
  BrowserOptions,
  DefinitionOptions,
  Definitions,
  ServerOptions,
  Source,
} from '@/library/types'

export { ApiError } from '@/api/errors'
export { parseJson, stringifyJson } from '@/base/exactJson'
export type { NodeDef, NodeDefs } from '@/nodes/definition'
export type { Problem, ProblemKind } from '@/workflow/check/Problem'
export type { ExecutionId, Prompt, PromptLink, PromptNode } from '@/workflow/prompt'
export type { Difference, NodeChange, WorkflowDiff } from '@/workflow/diff'
export { WorkflowError } from '@/workflow/WorkflowError'

export {
  LGraph,
  LGraphGroup,
  LGraphNode,
  LiteGraph,
  LLink,
  NodeMode,
  Reroute,
  Subgraph,
  SubgraphNode,
  type InputSlot,
  type NodeId,
  type OutputSlot,
  type SerializedGraph,
  type SerializedNode,
  type Widget,
} from '@/graph'
export { registerNodeDefs } from '@/nodes/ComfyNode'

export type { App, Extension } from '@/app/hooks/Extension'
