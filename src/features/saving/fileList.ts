import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { isRecord } from '@/graph/exactJson'
import { useEditor } from '@/stores/editor'
import { messageOf } from '@/stores/toasts'
import { readUserFile, WORKFLOWS_FOLDER } from '@/stores/workflowFiles'

/** The official editor keeps its bookmarks here. */
const INDEX_PATH = `${WORKFLOWS_FOLDER}.index.json`

async function readIndex(): Promise<{ favorites: string[] }> {
  const text = await readUserFile(INDEX_PATH)
  let index: unknown
  try {
    index = JSON.parse(text ?? '{}')
  } catch {
    // Bookmarks that cannot be read must not keep the workflows from being listed.
  }
  const fields = isRecord(index) ? index : {}
  return {
    ...fields,
    favorites: Array.isArray(fields.favorites) ? fields.favorites.map(String) : [],
  }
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
      const [files, index] = await Promise.all([
        api.listUserDataFullInfo(WORKFLOWS_FOLDER),
        readIndex(),
      ])
      const names = files.map(({ path }) => path.replaceAll('\\', '/'))
      paths.value = names
        .filter((name) => /\.json$/i.test(name) && !/(^|\/)\./.test(name))
        .map((name) => WORKFLOWS_FOLDER + name)
      bookmarks.value = index.favorites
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
