import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { messageOf } from '@/graph/messages'
import { useEditor } from '@/stores/editor'
import { readUserFile, WORKFLOWS_FOLDER } from '@/stores/workflowFiles'
import { INDEX_PATH, readIndex } from './bookmarkIndex'

/** The saved workflows, as the server last listed them. */
export const useFileList = defineStore('workflowFileList', () => {
  const { api } = useEditor()
  /** Unset until they are first asked for. */
  const paths = shallowRef<string[]>()
  const bookmarks = shallowRef<string[]>([])
  const failure = shallowRef<string>()

  async function refresh(): Promise<void> {
    try {
      const files = await api.listUserDataFullInfo(WORKFLOWS_FOLDER)
      bookmarks.value = files.length ? (await readIndex()).favorites : []
      const names = files.map(({ path }) => path.replaceAll('\\', '/'))
      paths.value = names
        .filter((name) => /\.json$/i.test(name) && !/(^|\/)\./.test(name))
        .map((name) => WORKFLOWS_FOLDER + name)
      failure.value = undefined
    } catch (error) {
      failure.value = messageOf(error)
    }
  }

  async function refreshIfListed(): Promise<void> {
    if (paths.value) await refresh()
  }

  /** Only the server knows whether names that differ in case are one file, so those are read. */
  async function exists(path: string): Promise<boolean> {
    const plain = (name: string): string => name.normalize().toLowerCase()
    await refresh()
    const mayExist = failure.value || paths.value?.some((other) => plain(other) === plain(path))
    return Boolean(mayExist) && (await readUserFile(path)) !== undefined
  }

  /** Starts from the stored list, which another window may have changed. */
  async function editBookmarks(edit: (paths: string[]) => string[]): Promise<void> {
    const index = await readIndex()
    const favorites = edit(index.favorites)
    if (favorites.join() !== index.favorites.join())
      await api.storeUserData(INDEX_PATH, { ...index, favorites })
    bookmarks.value = favorites
  }

  return { paths, bookmarks, failure, refresh, refreshIfListed, exists, editBookmarks }
})
