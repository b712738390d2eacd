/** Renaming, moving and deleting saved workflows. Their open tabs and bookmarks follow. */
import { expectOk } from '@/api/http'
import { useDialogs } from '@/stores/shell/dialogs'
import type { WorkflowDocument } from '@/stores/documents/documents'
import { useEditor } from '@/stores/editor'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import { nameOfPath, shortPathOf } from '@/stores/documents/workflowFiles'
import { useFileList } from './fileList'
import { checkName, pathOf } from './paths'

const documentsOf = (path: string): WorkflowDocument[] =>
  useWorkflow().documents.filter(({ file }) => file?.path === path)

async function attempt(failure: string, work: () => Promise<void>): Promise<void> {
  await work().catch((error: unknown) => useToasts().fail(failure, error))
  await useFileList().refreshIfListed()
}

export function moveFile(from: string, to: string): Promise<void> {
  return attempt(t('saving.moveFailed', { name: nameOfPath(from) }), async () => {
    if (from === to) return
    const response = await useEditor().api.moveUserData(from, to)
    if (response.status === 409) throw new Error(t('saving.taken', { name: shortPathOf(to) }))
    await expectOk(response)
    useWorkflow().fileMoved.emit(from, to)
    for (const document of documentsOf(from)) {
      Object.assign(document, { file: { ...document.file, path: to }, name: nameOfPath(to) })
    }
    await useFileList().editBookmarks((paths) => paths.map((path) => (path === from ? to : path)))
  })
}

function askForName(defaultValue: string, message?: string): Promise<string | null> {
  return useDialogs().prompt({
    title: t('saving.renameTitle'),
    message,
    action: t('saving.renameAction'),
    defaultValue,
    check: checkName,
  })
}

export async function renameFile(path: string): Promise<void> {
  const typed = await askForName(shortPathOf(path), t('saving.nameHint'))
  if (typed !== null) await moveFile(path, pathOf(typed))
}

export async function renameDocument(document: WorkflowDocument): Promise<void> {
  if (document.file) return renameFile(document.file.path)
  const typed = await askForName(document.name)
  if (typed !== null) Object.assign(document, { name: typed.trim(), isDisposable: false })
}

/** A tab that shows the file stays open, as an unsaved workflow. */
export async function deleteFile(path: string): Promise<void> {
  const name = nameOfPath(path)
  const question = {
    title: t('saving.deleteTitle', { name }),
    message: t('saving.deleteHint'),
    action: t('saving.delete'),
    isDestructive: true,
  }
  if (!(await useDialogs().confirm(question))) return
  await attempt(t('saving.deleteFailed', { name }), async () => {
    await expectOk(useEditor().api.deleteUserData(path))
    for (const document of documentsOf(path))
      Object.assign(document, { file: undefined, savedVersion: undefined })
    await useFileList().editBookmarks((paths) => paths.filter((other) => other !== path))
  })
}

export function toggleBookmark(path: string): Promise<void> {
  return attempt(t('saving.bookmarkFailed'), () =>
    useFileList().editBookmarks((paths) =>
      paths.includes(path) ? paths.filter((other) => other !== path) : [...paths, path],
    ),
  )
}
