import { onScopeDispose, shallowRef, watch, type Ref } from 'vue'
import type { Job } from '@/api/RunTracker'
import { Subgraph, type LGraph } from '@/graph'
import { useEditor } from '@/stores/editor'
import { useRunFaults } from '@/stores/queue/faults'
import { t } from '@/stores/text/i18n'
import { useWorkflow } from '@/stores/documents/workflow'
import { nodesOnPath } from '@/workflow'
import { describeChanges, factsOf } from './changes'
import { nodeName } from './wording'

const MAX_KEPT = 4
const MAX_FAULTS_TOLD = 3

export interface Announcements {
  /** The latest few, so that one does not cut off the one before. */
  log: Readonly<Ref<{ id: number; text: string }[]>>
  announce(text?: string): void
}

export const graphName = (graph: LGraph): string =>
  graph instanceof Subgraph ? graph.name : useWorkflow().name

function newsOf({ status }: Job): string | undefined {
  if (status === 'running') return t('outline.runStarted')
  if (status === 'succeeded') return t('outline.runFinished')
  return status === 'interrupted' || status === 'cancelled' ? t('outline.runStopped') : undefined
}

/** Tells of edits, runs and moves between graphs, for as long as the calling component lives. */
export function useAnnouncements(): Announcements {
  const { canvas, graph, runs } = useEditor()
  const [workflow, runFaults] = [useWorkflow(), useRunFaults()]
  const log = shallowRef<{ id: number; text: string }[]>([])
  let facts = factsOf(canvas.graph)
  let key = workflow.key

  function announce(text?: string): void {
    const id = (log.value.at(-1)?.id ?? 0) + 1
    if (text) log.value = [...log.value.slice(1 - MAX_KEPT), { id, text }]
  }

  function compare(): void {
    const [before, keyBefore] = [facts, key]
    facts = factsOf(canvas.graph)
    key = workflow.key
    if (before.graph === facts.graph && key === keyBefore)
      return announce(describeChanges(before, facts))
    announce(
      t('outline.showing', { name: graphName(canvas.graph), count: canvas.graph.nodes.length }),
    )
  }

  watch(() => [workflow.version, workflow.key], compare)
  onScopeDispose(canvas.graphChanged.on(compare))
  onScopeDispose(
    runs.changes.on(({ kind, job }) => {
      if (kind === 'status' && job.owner === workflow.key) announce(newsOf(job))
    }),
  )
  watch(
    () => runFaults.report,
    (report) => {
      for (const { executionId = '', message } of report?.faults.slice(0, MAX_FAULTS_TOLD) ?? []) {
        const node = nodesOnPath(graph, executionId).at(-1)
        announce(node ? t('outline.fault', { node: nodeName(node), message }) : message)
      }
    },
  )
  return { log, announce }
}
