import { shortPathOf, WORKFLOWS_FOLDER } from '@/stores/documents/workflowFiles'
import type { SavedWorkflows } from '@/stores/editor'
import { useFileList } from './fileList'
import { deleteFile, moveFile } from './manage'
import { checkName, pathOf } from './paths'
import { save, saveUnder } from './save'

/** A path from an extension must be one that the user could have typed. */
function checked(path: string): string {
  const name = path.startsWith(WORKFLOWS_FOLDER) ? shortPathOf(path) : path
  const fault = checkName(name)
  if (fault) throw new Error(fault)
  return pathOf(name)
}

let firstListing: Promise<void> | undefined

export const savedWorkflows: SavedWorkflows = {
  listed() {
    const list = useFileList()
    if (!list.paths) firstListing ??= list.refresh()
    return { paths: list.paths ?? [], bookmarks: list.bookmarks }
  },
  refresh: () => useFileList().refresh(),
  save,
  saveAs: (document, path) => saveUnder(document, checked(path)),
  move: (from, to) => moveFile(from, checked(to)),
  remove: deleteFile,
}
