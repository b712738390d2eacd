import { createGlobalState, useTimeoutFn } from '@vueuse/core'
import { watch } from 'vue'
import { useCommands } from '@/stores/commands/commands'
import { storageScope } from '@/stores/storage/database'
import { createDocument, isModified, type WorkflowDocument } from '@/stores/documents/documents'
import { useEditor, type Editor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useMainMenu } from '@/stores/commands/menus'
import { useToasts } from '@/stores/shell/toasts'
import { graphHold } from '@/stores/documents/graphHold'
import { useWorkflow } from '@/stores/documents/workflow'
import { abandonedPages, claim, inherit, type Inheritance } from './adoption'
import { DraftDatabase } from './DraftDatabase'
import { DraftWriter } from './DraftWriter'
import { announcePage } from '@/stores/storage/pages'

const TYPING_CHECK_MS = 250

/** Gives each draft a tab, and shows the one that was in front. */
async function openDrafts(
  writer: DraftWriter,
  { records, drafts, activeKey }: Inheritance,
): Promise<void> {
  const workflow = useWorkflow()
  const documents: WorkflowDocument[] = [...workflow.documents]
  for (const draft of drafts) {
    const isOpen = documents.some(({ key }) => key === draft.key)
    const isRedundant = draft.file
      ? documents.some(({ file }) => file?.path === draft.file?.path)
      : draft.isDisposable
    if (!draft.isModified && (isOpen || isRedundant)) continue
    documents.push(
      createDocument({ ...draft, key: isOpen ? undefined : draft.key }, draft.isModified),
    )
  }
  const added = documents.slice(workflow.documents.length)
  workflow.documents = documents
  for (const record of records) writer.superseded.add(record)
  const front = added.find(({ key }) => key === activeKey) ?? added.at(-1)
  if (front) await workflow.activate(front)
}

function followEdits({ history }: Editor, writer: DraftWriter): void {
  const workflow = useWorkflow()
  watch(
    () => [
      workflow.key,
      ...workflow.documents.flatMap((each) => [
        each.version,
        each.savedVersion,
        each.name,
        each.file,
      ]),
    ],
    () => writer.writeSoon(),
  )
  // Typing is recorded for undo only when the field is left, but is an edit from the first key.
  function noticeTyping(): void {
    if (graphHold.released) void graphHold.released.then(noticeTyping)
    else workflow.active.version = history.peek()
  }
  const { start, isPending } = useTimeoutFn(noticeTyping, TYPING_CHECK_MS, { immediate: false })
  document.addEventListener('input', () => isPending.value || start(), { capture: true })
  workflow.closing.on(() => writer.touchActive())

  const writeNow = (): void => {
    history.commit()
    writer.touchActive()
    void writer.write()
  }
  document.addEventListener('visibilitychange', () => document.hidden && writeNow())
  addEventListener('beforeunload', (event) => {
    writeNow()
    if (writer.isFailing && workflow.documents.some(isModified)) event.preventDefault()
  })
}

const useDrafts = createGlobalState(() => {
  const scope = storageScope()
  const database = new DraftDatabase()
  const writer = new DraftWriter(database, scope)
  // Without storage there is nothing to restore, and the first write will say so.
  const inheritance = announcePage()
    .then(() => claim(database, scope))
    .catch((): Inheritance => ({ records: [], drafts: [] }))
  return { scope, database, writer, inheritance }
})

/** Opens the drafts that a closed page left, or else the starter workflow. */
export async function restoreDrafts(): Promise<void> {
  const [workflow, { writer, inheritance }] = [useWorkflow(), useDrafts()]
  await openDrafts(writer, await inheritance)
  if (!workflow.documents.includes(workflow.active)) await useEditor().app.loadGraphData()
  await writer.write()
}

export function install(editor: Editor): void {
  const [workflow, { scope, database, writer }] = [useWorkflow(), useDrafts()]
  followEdits(editor, writer)

  useCommands().register({
    id: 'Weft.RecoverDrafts',
    label: () => t('drafts.recover'),
    async function() {
      const { abandoned } = await abandonedPages(database, scope)
      const count = workflow.documents.length
      await openDrafts(
        writer,
        await inherit(
          database,
          abandoned.filter(
            ({ page }) => ![...writer.superseded].some((record) => record.page === page),
          ),
        ),
      )
      await writer.write()
      if (workflow.documents.length === count)
        useToasts().add({ summary: t('drafts.noneToRecover'), life: 3000 })
    },
  })
  useMainMenu().add(['Workflow'], ['Weft.RecoverDrafts'], 85)
}
