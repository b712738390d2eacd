import { LGraph, type SerializedGraph } from '@/graph'
import { parseJson } from '@/base/exactJson'
import { restoreSnapshot } from '@/graph/history/restore'
import { takeSnapshot } from '@/graph/history/snapshot'
import { useDialogs } from '@/stores/shell/dialogs'
import { createDocument } from '@/stores/documents/documents'
import { holdDocument } from '@/stores/documents/handle'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import { mayEdit } from '@/stores/editing/edit'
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
  const handle = holdDocument()
  const outline = await reading(version, outlineOf)
  if (handle.isActive) useVersions().compared = { version, outline }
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
  if (!mayEdit()) return
  const handle = holdDocument()
  const target = await reading(version, takeSnapshot)
  const isRestored = await handle.edit(({ rootGraph: graph }) => {
    void useVersions().keep(handle.document, handle.text(), 'beforeRestore')
    restoreSnapshot(graph, takeSnapshot(graph), target)
    return true
  })
  if (isRestored)
    useToasts().add({ severity: 'success', summary: t('versions.restored'), life: 3000 })
}

/** Without a version, keeps the workflow as it is now under the name. */
export async function nameVersion(version?: Version): Promise<void> {
  const handle = holdDocument()
  const name = await useDialogs().prompt({
    title: t('versions.nameTitle'),
    defaultValue: version?.name,
  })
  if (name === null) return
  if (version) await useVersions().rename(version, name)
  else await useVersions().keep(handle.document, handle.text(), 'manual', name.trim() || undefined)
}
