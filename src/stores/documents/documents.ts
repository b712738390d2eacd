import { shallowReactive } from 'vue'
import type { Steps } from '@/graph/history/History'
import { createUuid } from '@/base/uuid'
import { t } from '../text/i18n'

/** A workflow's place in the server's user data. */
export interface WorkflowFile {
  /** Such as `workflows/portraits/studio.json`. */
  path: string
  /** Of the file as we last read or wrote it. If it has another now, someone else has written it. */
  digest: string
}

/** An open workflow: a tab. Only the active one is in the graph; the others wait as text. */
export interface WorkflowDocument {
  /** New for each opening, even of the same file. Runs and drafts belong to it. */
  readonly key: string
  name: string
  file?: WorkflowFile
  /** Stands for the contents. It is the same object whenever they are the same. */
  version: object
  /** The version that was opened, or last saved. */
  savedVersion?: object
  /** The workflow as it was when the document was last active. */
  text: string
  steps?: Steps
  /** The starter workflow gives way to the next that is opened, unless it was edited. */
  isDisposable: boolean
}

type Known = Partial<Pick<WorkflowDocument, 'key' | 'name' | 'file' | 'text' | 'isDisposable'>>

const created = new WeakSet<object>()

export function createDocument(
  { key, name, file, text = '', isDisposable = false }: Known,
  modified = false,
): WorkflowDocument {
  const version = {}
  const document = shallowReactive({
    key: key ?? createUuid(),
    name: name || t('shell.untitled'),
    file,
    text,
    isDisposable,
    version,
    savedVersion: modified ? undefined : version,
  })
  created.add(document)
  return document
}

/** Tells a new tab from the others that have no name yet. */
export function numberIfUntitled(
  document: WorkflowDocument,
  others: readonly WorkflowDocument[],
): void {
  const untitled = t('shell.untitled')
  if (document.file || document.isDisposable || document.name !== untitled) return
  for (let number = 2; others.some(({ name }) => name === document.name); number++)
    document.name = `${untitled} ${number}`
}

/** Extensions pass objects of their own where a document may stand. */
export const isDocument = (value: unknown): value is WorkflowDocument =>
  created.has(value as object)

export const isModified = (document: WorkflowDocument): boolean =>
  document.version !== document.savedVersion
