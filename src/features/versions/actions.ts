import { LGraph, type SerializedGraph } from '@/graph'
import { parseJson } from '@/base/exactJson'
import { restoreSnapshot } from '@/graph/history/restore'
import { takeSnapshot } from '@/graph/history/snapshot'
import { useDialogs } from '@/stores/shell/dialogs'
import { createDocument } from '@/stores/documents/documents'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useLock } from '@/stores/editing/lock'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import { timeText } from '@/ui/timeText'
import { repairWorkflow } from '@/workflow'
import { outlineOf } from '@/workflow/diff'
import { readVersion } from './database'
import type { Version } from './thinning'
import { useVersions } from './versionStore'

export function timeOf({ time }: Version): string {
  const isToday = new Date(time).toDateString() === new Date().toDateString()
  return timeText(time, isToday ? { timeStyle: 'medium' } : undefined)
}

async function workflowIn(version: Version): Promise<SerializedGraph> {
  return repairWorkflow(parseJson((await readVersion(version)) ?? 'null')).workflow
}

/** Opens the version in a graph that nobody sees, for as long as `read` takes. */
async function reading<Result>(version: Version, read: (graph: LGraph) => Result): Promise<Result> {
  const graph = new LGraph(await workflowIn(version))
  try {
    return read(graph)
  } finally {
    graph.clear()
  }
}

export async function compareWith(version: Version): Promise<void> {
  const { key } = useWorkflow()
  const outline = await reading(version, outlineOf)
  if (key === useWorkflow().key) useVersions().compared = { version, outline }
}

export async function preview(version: Version): Promise<void> {
  const name = t('versions.previewName', { name: useWorkflow().name, time: timeOf(version) })
  await useEditor().app.loadGraphData(
    await workflowIn(version),
    true,
    true,
    createDocument({ name, isDisposable: true }),
  )
}

/** One undo step, and what it replaces is kept as a version too. */
export async function restore(version: Version): Promise<void> {
  if (useLock().refusesEdit()) return
  const { graph, history } = useEditor()
  const workflow = useWorkflow()
  const document = workflow.active
  const target = await reading(version, takeSnapshot)
  if (document !== workflow.active) return
  void useVersions().keep(document, workflow.textOf(document), 'beforeRestore')
  graph.transact(() => restoreSnapshot(graph, takeSnapshot(graph), target))
  history.commit()
  useToasts().add({ severity: 'success', summary: t('versions.restored'), life: 3000 })
}

/** Without a version, keeps the workflow as it is now under the name. */
export async function nameVersion(version?: Version): Promise<void> {
  const workflow = useWorkflow()
  const name = await useDialogs().prompt({
    title: t('versions.nameTitle'),
    defaultValue: version?.name,
  })
  if (name === null) return
  if (version) await useVersions().rename(version, name)
  else
    await useVersions().keep(
      workflow.active,
      workflow.textOf(workflow.active),
      'manual',
      name.trim() || undefined,
    )
}
