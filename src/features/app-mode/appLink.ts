/** An app's own address: that of the editor, with the name of a saved workflow. */
import { useClipboard } from '@vueuse/core'
import { messageOf } from '@/base/messages'
import { useCommands } from '@/stores/commands/commands'
import { isModified } from '@/stores/documents/documents'
import { t } from '@/stores/text/i18n'
import { useToasts } from '@/stores/shell/toasts'
import { useWorkflow } from '@/stores/documents/workflow'
import {
  digestOf,
  loadWorkflowFile,
  readUserFile,
  shortPathOf,
  WORKFLOWS_FOLDER,
} from '@/stores/documents/workflowFiles'
import { LINK_PARAMETER, useAppMode } from './appStore'

/** A tab that has the file keeps what was typed into it, unless the author has saved a newer app. */
async function openLatest(path: string): Promise<void> {
  const workflow = useWorkflow()
  const text = await readUserFile(path)
  if (text === undefined) throw new Error(t('appMode.noSuchApp'))
  const digest = digestOf(text)
  const latest = () =>
    workflow.documents.find(({ file }) => file?.path === path && file.digest === digest)
  const open = latest()
  await (open ? workflow.activate(open) : loadWorkflowFile(path))
  if (latest() !== workflow.active) throw new Error(t('app.cannotOpen'))
  const stale = workflow.documents.filter(
    (other) => other !== workflow.active && other.file?.path === path && !isModified(other),
  )
  for (const document of stale) await workflow.remove(document)
}

export async function openLink(name: string): Promise<void> {
  const appMode = useAppMode()
  appMode.link = { name }
  try {
    await openLatest(`${WORKFLOWS_FOLDER}${name}.json`)
    appMode.view = 'app'
    appMode.link = undefined
  } catch (error) {
    appMode.link = { name, failure: messageOf(error) }
  }
}

/** The link leads to the saved file, so the workflow is saved first. */
export async function copyLink(): Promise<void> {
  const document = useWorkflow().active
  const isSaved = (): boolean => Boolean(document.file) && !isModified(document)
  if (!isSaved()) await useCommands().execute('Comfy.SaveWorkflow')
  if (!isSaved()) return
  const address = new URL(location.pathname, location.origin)
  address.searchParams.set(LINK_PARAMETER, shortPathOf(document.file!.path))
  await useClipboard({ legacy: true }).copy(address.href)
  useToasts().add({
    topic: 'saved',
    severity: 'success',
    summary: t('appMode.linkCopied'),
    detail: address.href,
    life: 15_000,
  })
}
