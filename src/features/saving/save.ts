import { parseJson } from '@/base/exactJson'
import { messageOf } from '@/base/messages'
import { Turns } from '@/base/turns'
import { useDialogs } from '@/stores/shell/dialogs'
import { isModified, type WorkflowDocument } from '@/stores/documents/documents'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import {
  digestOf,
  loadWorkflowFile,
  nameOfPath,
  readUserFile,
  shortPathOf,
} from '@/stores/documents/workflowFiles'
import { downloadJson } from '@/ui/files'
import { useFileList, workflowExists } from './fileList'
import { checkName, pathOf } from './paths'

/** Saves of one document take turns, or the second would take the first for someone else's. */
const saves = new WeakMap<WorkflowDocument, Turns>()

const topicOf = (document: WorkflowDocument): string => `save ${document.key}`

/** Resolves to whether the document was saved. A failure is shown, with a way to keep the work. */
function inTurn(document: WorkflowDocument, attempt: () => Promise<boolean>): Promise<boolean> {
  const download = (): void =>
    downloadJson(parseJson(useWorkflow().textOf(document)), document.name)
  const turns = saves.get(document) ?? new Turns()
  saves.set(document, turns)
  return turns.take(attempt).catch((error: unknown) => {
    useToasts().add({
      topic: topicOf(document),
      severity: 'error',
      summary: t('saving.failed', { name: document.name }),
      detail: messageOf(error),
      action: { label: t('saving.download'), run: download },
    })
    return false
  })
}

async function write(document: WorkflowDocument, path: string, overwrite: boolean): Promise<true> {
  const { api, history } = useEditor()
  const workflow = useWorkflow()
  history.commit()
  const [version, text] = [document.version, workflow.textOf(document)]
  await api.storeUserData(path, text, { stringify: false, overwrite })
  // A proxy's sign-in page answers 200 too. Only the file itself shows that it was stored.
  if ((await readUserFile(path)) !== text) throw new Error(t('saving.notStored'))

  const isNew = document.file?.path !== path
  Object.assign(document, {
    file: { path, digest: digestOf(text) },
    name: nameOfPath(path),
    savedVersion: version,
  })
  useToasts().dismiss(topicOf(document))
  workflow.saved.emit(document, text)
  if (isNew) void useFileList().refreshIfListed()
  return true
}

async function writeUnderNewName(document: WorkflowDocument): Promise<boolean> {
  const dialogs = useDialogs()
  const defaultValue = document.file ? shortPathOf(document.file.path) : document.name
  const typed = await dialogs.prompt({
    title: t('saving.saveAsTitle'),
    message: t('saving.nameHint'),
    action: t('saving.save'),
    defaultValue,
    check: checkName,
  })
  return typed !== null && writeUnder(document, pathOf(typed))
}

async function writeUnder(document: WorkflowDocument, path: string): Promise<boolean> {
  const dialogs = useDialogs()
  const exists = await workflowExists(path)
  const question = {
    title: t('saving.replaceTitle', { name: nameOfPath(path) }),
    message: t('saving.replaceHint'),
    action: t('saving.replace'),
    isDestructive: true,
  }
  if (exists && !(await dialogs.confirm(question))) return false
  return write(document, path, exists)
}

async function settleConflict(document: WorkflowDocument, path: string): Promise<boolean> {
  const answer = await useDialogs().ask({
    title: t('saving.conflict', { name: document.name }),
    message: t('saving.conflictHint'),
    choices: [
      { id: 'theirs', label: t('saving.openTheirs') },
      { id: 'overwrite', label: t('saving.overwrite'), tone: 'danger' },
      { id: 'copy', label: t('saving.saveAs'), tone: 'primary' },
    ],
  })
  if (answer?.choice === 'overwrite') return write(document, path, true)
  if (answer?.choice === 'copy') return writeUnderNewName(document)
  if (answer?.choice === 'theirs') {
    Object.assign(document, {
      file: undefined,
      savedVersion: undefined,
      name: t('saving.mine', { name: document.name }),
    })
    await loadWorkflowFile(path)
  }
  return false
}

async function writeBack(
  document: WorkflowDocument,
  onConflict: (path: string) => Promise<boolean>,
): Promise<boolean> {
  const { path, digest } = document.file!
  const stored = await readUserFile(path)
  const isChanged = stored !== undefined && digestOf(stored) !== digest
  return isChanged ? onConflict(path) : write(document, path, stored !== undefined)
}

export function save(document: WorkflowDocument): Promise<boolean> {
  return inTurn(document, () =>
    document.file
      ? writeBack(document, (path) => settleConflict(document, path))
      : writeUnderNewName(document),
  )
}

export function saveAs(document: WorkflowDocument): Promise<boolean> {
  return inTurn(document, () => writeUnderNewName(document))
}

export function saveUnder(document: WorkflowDocument, path: string): Promise<boolean> {
  return inTurn(document, () => writeUnder(document, path))
}

/** Opens no dialog: a conflict waits in a toast until the user turns to it. */
export function autosave(document: WorkflowDocument): Promise<boolean> {
  const tellOfConflict = (): Promise<boolean> => {
    useToasts().add({
      topic: topicOf(document),
      severity: 'warn',
      summary: t('saving.conflict', { name: document.name }),
      action: { label: t('saving.resolve'), run: () => void save(document) },
    })
    return Promise.resolve(false)
  }
  const isDue = (): boolean =>
    Boolean(document.file) && isModified(document) && useWorkflow().documents.includes(document)
  return inTurn(document, async () => isDue() && writeBack(document, tellOfConflict))
}

export async function confirmClose(document: WorkflowDocument): Promise<boolean> {
  if (!isModified(document)) return true
  const answer = await useDialogs().ask({
    title: t('saving.closeTitle', { name: document.name }),
    message: t('saving.closeHint'),
    choices: [
      { id: 'discard', label: t('saving.discard') },
      { id: 'save', label: t('saving.save'), tone: 'primary' },
    ],
  })
  return answer?.choice === 'save' ? save(document) : answer !== undefined
}
