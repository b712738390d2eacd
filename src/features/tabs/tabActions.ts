import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { SerializedGraph } from '@/graph'
import { parseJson } from '@/base/exactJson'
import { createUuid } from '@/base/uuid'
import { createDocument, type WorkflowDocument } from '@/stores/documents/documents'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useWorkflow } from '@/stores/documents/workflow'
import { openWorkflowFile } from '@/stores/documents/workflowFiles'

const MAX_CLOSED = 20

export const useTabs = defineStore('tabs', () => {
  const { app, history, host } = useEditor()
  const workflow = useWorkflow()
  const closed = shallowRef<WorkflowDocument[]>([])

  /** Resolves to `false` if the user keeps it open. */
  async function close(document: WorkflowDocument): Promise<boolean> {
    history.commit()
    if (!(await host.confirmClose(document))) return false
    await workflow.remove(document)
    closed.value = [...closed.value.slice(1 - MAX_CLOSED), document]
    return true
  }

  async function closeOthers(): Promise<void> {
    const kept = workflow.active
    for (const document of workflow.documents) {
      if (document !== kept && !(await close(document))) return
    }
  }

  /** A workflow that has a file comes back as it was saved: edits that were discarded stay so. */
  async function reopen(): Promise<void> {
    const document = closed.value.at(-1)
    closed.value = closed.value.slice(0, -1)
    if (document?.file) await openWorkflowFile(document.file.path)
    else if (document) await workflow.activate(document)
  }

  async function duplicate(): Promise<void> {
    const contents = parseJson(workflow.textOf(workflow.active)) as SerializedGraph
    contents.id = createUuid()
    const copy = createDocument({ name: t('tabs.copyOf', { name: workflow.name }) }, true)
    await app.loadGraphData(contents, true, true, copy)
  }

  function moveTo(document: WorkflowDocument, index: number): void {
    const others = workflow.documents.filter((other) => other !== document)
    workflow.documents = others.toSpliced(Math.max(0, index), 0, document)
  }

  function step(by: number): Promise<void> {
    const { documents, active } = workflow
    return workflow.activate(
      documents.at((documents.indexOf(active) + by) % documents.length) ?? active,
    )
  }

  return { closed, close, closeOthers, reopen, duplicate, moveTo, step }
})
