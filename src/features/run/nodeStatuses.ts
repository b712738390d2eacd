import { watch } from 'vue'
import type { Job, NodeRun } from '@/api/RunTracker'
import { progressArea } from '@/canvas/paint/node'
import type { NodeStatus } from '@/canvas/status'
import type { LGraphNode } from '@/graph'
import type { Editor } from '@/stores/editor'
import { useRunFaults, type RunFault } from '@/stores/queue/faults'
import { onNextBeat } from '@/stores/queue/progressBeat'
import { useWorkflow } from '@/stores/documents/workflow'
import { nodesOnPath, type ExecutionId } from '@/workflow'

function statusOfRun({ state, value, max }: NodeRun): NodeStatus | undefined {
  if (state === 'running') return { state, progress: max > 1 ? value / max : 0 }
  if (state === 'cached') return { state }
  return state === 'finished' ? { state: 'done' } : undefined
}

/** Keeps the canvas's rings and progress bars in step with the open workflow's runs and faults. */
export function showNodeStatuses({ canvas, graph, runs }: Editor): void {
  const [workflow, runFaults] = [useWorkflow(), useRunFaults()]
  const marked = new Set<LGraphNode>()
  const advanced = new Set<LGraphNode>()
  let shown: Job | undefined

  function repaintBars(): void {
    for (const node of advanced)
      if (node.graph === canvas.graph) canvas.invalidate(progressArea(node))
    advanced.clear()
  }

  function mark(node: LGraphNode, status: NodeStatus | undefined): void {
    const onlyAdvances =
      status?.state === 'running' && canvas.statuses.get(node)?.state === 'running'
    if (status) canvas.statuses.set(node, status)
    else canvas.statuses.delete(node)
    marked.add(node)
    if (!onlyAdvances) return canvas.invalidateNode(node)
    advanced.add(node)
    onNextBeat(repaintBars)
  }

  /** A subgraph node shows the state of whatever inside it was heard of last. */
  function markRun(job: Job, id: ExecutionId): void {
    const run = job.nodes.get(id)
    for (const node of nodesOnPath(graph, id)) {
      if (canvas.statuses.get(node)?.state !== 'failed') mark(node, run && statusOfRun(run))
    }
  }

  function markFault({ executionId = '', inputName }: RunFault): void {
    for (const node of nodesOnPath(graph, executionId)) {
      const earlier = canvas.statuses.get(node)?.faultyInputs ?? []
      mark(node, {
        state: 'failed',
        faultyInputs: new Set(inputName ? [...earlier, inputName] : earlier),
      })
    }
  }

  function markAll(): void {
    for (const node of marked) mark(node, undefined)
    marked.clear()
    shown = runs.watchedJobOf(workflow.key)
    for (const id of shown?.nodes.keys() ?? []) markRun(shown!, id)
    runFaults.report?.faults.forEach(markFault)
  }

  runs.changes.on(({ kind, job, executionId }) => {
    if (kind === 'node' && job === shown) markRun(job, executionId)
    else if (kind === 'status' && runs.watchedJobOf(workflow.key) !== shown) markAll()
  })
  watch(() => [workflow.key, runFaults.report], markAll)
}
