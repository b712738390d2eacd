/** Workflows in the server's user data, where the official editor keeps them too. */
import { expectOk } from '@/api/http'
import { workflowOf } from '@/workflow'
import { readText } from '@/workflow/files'
import { createDocument } from './documents'
import { useEditor } from '../editor'
import { t } from '../text/i18n'
import { useToasts } from '../shell/toasts'
import { useWorkflow } from './workflow'

export const WORKFLOWS_FOLDER = 'workflows/'

/** What the user sees and types: the path within the folder, with no extension. */
export const shortPathOf = (path: string): string =>
  path.slice(WORKFLOWS_FOLDER.length).replace(/\.json$/i, '')

export const nameOfPath = (path: string): string => shortPathOf(path).replace(/.*\//, '')

/** Tells one version of a file from another. `crypto.subtle` is missing on plain HTTP. */
export function digestOf(text: string): string {
  let [a, b] = [0x811c9dc5, 0]
  for (let index = 0; index < text.length; index++) {
    a = Math.imul(a ^ text.charCodeAt(index), 0x01000193)
    b = (Math.imul(b, 31) + (a >>> 7)) | 0
  }
  return [text.length, a >>> 0, b >>> 0].map((part) => part.toString(36)).join('-')
}

/** Resolves to nothing if there is no such file. */
export async function readUserFile(path: string): Promise<string | undefined> {
  const response = await useEditor().api.getUserData(path, { cache: 'no-store' })
  return response.status === 404 ? undefined : (await expectOk(response)).text()
}

/** Opens the saved version in a new tab, whether or not the file has one already. */
export async function loadWorkflowFile(path: string): Promise<void> {
  const name = nameOfPath(path)
  try {
    const text = await readUserFile(path)
    if (text === undefined) throw new Error(t('saving.gone'))
    const { workflow } = await workflowOf(readText(text))
    const document = createDocument({ name, file: { path, digest: digestOf(text) } })
    await useEditor().app.loadGraphData(workflow, true, true, document)
  } catch (error) {
    useToasts().fail(t('app.cannotOpenFile', { name }), error, 'open')
  }
}

const opening = new Map<string, Promise<void>>()

/** Goes to the file's tab, or opens one. */
export function openWorkflowFile(path: string): Promise<void> {
  const workflow = useWorkflow()
  const open = workflow.documents.find(({ file }) => file?.path === path)
  if (open) return workflow.activate(open)
  if (!opening.has(path))
    opening.set(
      path,
      loadWorkflowFile(path).finally(() => opening.delete(path)),
    )
  return opening.get(path)!
}
