import type { EditorCalls } from '@/api/headless'
import type { Batch } from '@/api/outbox/Batch'
import { cloneJson } from '@/base/exactJson'
import { useWorkflow } from '@/stores/documents/workflow'
import type { Editor } from '@/stores/editor'
import { usePacks } from '@/stores/nodes/packs'
import { pressForBatch } from '@/stores/queue/press'
import { useToasts } from '@/stores/shell/toasts'
import { t } from '@/stores/text/i18n'
import { inspectGraph, repairWorkflow, workflowOf, WorkflowError } from '@/workflow'
import { foreignNodes } from '@/workflow/foreignNodes'
import { graphCalls } from '@/workflow/graphCalls'
import type { PackActivity } from './PackActivity'

export function editorCalls({ app, graph }: Editor, activity: PackActivity): EditorCalls {
  const documents = useWorkflow()
  const ofGraph = graphCalls(graph)
  let batch: Batch

  return {
    ...ofGraph,

    async open(contents) {
      const found = await workflowOf(contents)
      const repairs = repairWorkflow(cloneJson(found.workflow)).notes
      const previous = documents.active
      await activity.during(() => app.loadGraphData(found.workflow))
      if (documents.active === previous) {
        const failure = useToasts().shown.find(({ topic }) => topic === 'open')
        throw new WorkflowError(failure?.detail ?? t('app.cannotOpen'))
      }
      await documents.remove(previous)
      const notes = [...found.notes, ...repairs, ...inspectGraph(graph).notes]
      return { notes: notes.map(({ message }) => message), foreignNodes: foreignNodes(graph) }
    },

    assign: (key, value) => activity.during(() => ofGraph.assign(key, value)),

    async makeJobs(sweep) {
      batch = await pressForBatch(sweep)
      // A wrapper that waits for its reply would hold up the next workflow.
      for (const [number, { id, reply }] of batch.jobs.entries())
        reply.resolve({ prompt_id: id, number, node_errors: {} })
      return batch.jobs.length
    },

    async requestAt(index) {
      const request = batch.requestAt(index)
      if (!request) throw new Error(t('api.notSubmitted'))
      return request
    },

    packs: async () =>
      usePacks().records.map(({ name, isLoaded, errors }) => ({
        name,
        isLoaded,
        failures: Array.from(errors, ([where, message]) => ({ where, message })),
      })),
  }
}
