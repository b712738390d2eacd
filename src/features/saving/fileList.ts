import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { messageOf } from '@/base/messages'
import { useEditor } from '@/stores/editor'
import { readUserFile, WORKFLOWS_FOLDER } from '@/stores/documents/workflowFiles'
import { INDEX_PATH, readIndex } from './bookmarkIndex'

async function listWorkflows(): Promise<string[]> {
  const files = await useEditor().api.listUserDataFullInfo(WORKFLOWS_FOLDER)
  return files
    .map(({ path }) => path.replaceAll('\\', '/'))
    .filter((name) => /\.json$/i.test(name) && !/(^|\/)\./.test(name))
    .map((name) => WORKFLOWS_FOLDER + name)
}

/** Only the server knows whether names that differ in case are one file, so those are read. */
export async function workflowExists(path: string): Promise<boolean> {
  const plain = (name: string): string => name.normalize().toLowerCase()
  const mayExist = await listWorkflows().then(
    (paths) => paths.some((other) => plain(other) === plain(path)),
    () => true,
  )
  return mayExist && (await readUserFile(path)) !== undefined
}

/** The saved workflows, as the server last listed them. */
export const useFileList = defineStore('workflowFileList', () => {
  const { api } = useEditor()
  /** Unset until they are first asked for. */
  const paths = shallowRef<string[]>()
  const bookmarks = shallowRef<string[]>([])
  const failure = shallowRef<string>()

  async function refresh(): Promise<void> {
    try {
      const listed = await listWorkflows()
      bookmarks.value = listed.length ? (await readIndex()).favorites : []
      paths.value = listed
      failure.value = undefined
    } catch (error) {
      failure.value = messageOf(error)
    }
  }

  async function refreshIfListed(): Promise<void> {
    if (paths.value) await refresh()
  }

  /** Starts from the stored list, which another window may have changed. */
  async function editBookmarks(edit: (paths: string[]) => string[]): Promise<void> {
    const index = await readIndex()
    const favorites = edit(index.favorites)
    if (favorites.join() !== index.favorites.join())
      await api.storeUserData(INDEX_PATH, { ...index, favorites })
    bookmarks.value = favorites
  }

  return { paths, bookmarks, failure, refresh, refreshIfListed, editBookmarks }
})
